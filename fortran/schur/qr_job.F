#include "schur.h"
      RECURSIVE SUBROUTINE xQR_JOB( JOB, PLAN, H, Q, WR, WI, SHIFTS,
     $                              WORK, COPY )
*
*     One JOB of the stage that xQR_STAGE has put in the PLAN. No job
*     writes what another reads or writes.
*
*     Workspace: COPY for the first member of the team, and a strip in WORK for
*     each other one.
*
      IMPLICIT NONE
      INTEGER            JOB, PLAN( PLAN_LENGTH )
      SCALAR             H( * ), Q( * ), WR( * ), WI( * ), SHIFTS( * ),
     $                   WORK( * ), COPY( * )
*
      CHARACTER          PART
      INTEGER            AT, EDGE, FIRST, I, K, LAST, LINES, ORDER, T,
     $                   WORKER, TEAM_MEMBER
*
      K = JOB - MERGE( 0, 1, PLAN( QR_LEAD ).EQ.CATCH_UP )
      IF( K.EQ.0 ) THEN
         FIRST = PLAN( NEW_UPDATE+UPDATE_FIRST-1 )
         ORDER = PLAN( NEW_UPDATE+UPDATE_ORDER-1 )
         AT = PLAN( NEW_UPDATE+UPDATE_AT-1 )
         T = PLAN( WINDOW_AT )
         IF( PLAN( QR_LEAD ).EQ.DEFLATE ) THEN
            CALL xDEFLATE_EARLY( FIRST+ORDER-1, ORDER, H,
     $                           PLAN( QR_LDH ), PLAN( QR_LIVE ), WR,
     $                           WI, WORK( T ), WORK( AT ),
     $                           WORK( T+( ORDER+1 )**2 ), COPY,
     $                           PLAN( QR_INFO ) )
         ELSE
            CALL xMULTISHIFT_SWEEP( FIRST, FIRST+ORDER-1,
     $                              PLAN( NEW_UPDATE+UPDATE_BULGES-1 ),
     $                              SHIFTS, H, PLAN( QR_LDH ),
     $                              WORK( AT ), COPY )
         END IF
         RETURN
      END IF
*
*     The job is number K of those that share the lines after EDGE.
*
      LAST = PLAN( QR_N )
      IF( K.LE.PLAN( COLUMN_JOBS ) ) THEN
         PART = 'L'
         EDGE = PLAN( H_UPDATE+UPDATE_FIRST-1 ) +
     $          PLAN( H_UPDATE+UPDATE_ORDER-1 ) - 1
      ELSE IF( K.LE.PLAN( COLUMN_JOBS )+PLAN( ROW_JOBS ) ) THEN
         PART = 'H'
         K = K - PLAN( COLUMN_JOBS )
         EDGE = PLAN( ROW_EDGE )
         LAST = PLAN( LAST_ROW )
      ELSE
         PART = 'Q'
         K = K - PLAN( COLUMN_JOBS ) - PLAN( ROW_JOBS )
         EDGE = 0
      END IF
      LINES = PLAN( QR_LINES )
      FIRST = MAX( 1, EDGE+( K-1 )*LINES+1 )
      LAST = MIN( LAST, EDGE+K*LINES )
*
      WORKER = TEAM_MEMBER()
      AT = PLAN( STRIPS_AT ) + MAX( 0, WORKER-2 )*( STRIP_SPACE+8 )
      AT = AT + TO_LINE( WORK( AT ) )
      IF( PART.NE.'Q' .AND. WORKER.EQ.1 ) THEN
         CALL xAPPLY_UPDATE( PART, FIRST, LAST, PLAN( H_UPDATE ),
     $                       WORK, H, PLAN( QR_LDH ), COPY )
      ELSE IF( PART.NE.'Q' ) THEN
         CALL xAPPLY_UPDATE( PART, FIRST, LAST, PLAN( H_UPDATE ),
     $                       WORK, H, PLAN( QR_LDH ), WORK( AT ) )
      ELSE
         DO I = 1, PLAN( OWED_TO_Q )
            IF( WORKER.EQ.1 ) THEN
               CALL xAPPLY_UPDATE( PART, FIRST, LAST, PLAN(Q_UPDATE(I)),
     $                 WORK, Q, PLAN( QR_LDQ ), COPY )
            ELSE
               CALL xAPPLY_UPDATE( PART, FIRST, LAST, PLAN(Q_UPDATE(I)),
     $                 WORK, Q, PLAN( QR_LDQ ), WORK( AT ) )
            END IF
         END DO
      END IF
      END
