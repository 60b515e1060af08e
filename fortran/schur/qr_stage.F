#include "schur.h"
      RECURSIVE SUBROUTINE xQR_STAGE( STAGE, FIRST, ORDER, BULGES, AT,
     $                      PLAN, H, Q, WR, WI, SHIFTS, WORK, COPY )
*
*     One STAGE of xHESSENBERG_QR, with the updates that can be applied
*     meanwhile. FIRST, ORDER, BULGES and AT describe its own update.
*
*     DEFLATE   Early deflation, while H catches up outside the window.
*               H then sees the new update too.
*     SWEEP     A sweep, while Q catches up. H must owe nothing.
*     CATCH_UP  H and Q see all that is owed to them.
*
      IMPLICIT NONE
      INTEGER            STAGE, FIRST, ORDER, BULGES, AT,
     $                   PLAN( PLAN_LENGTH )
      SCALAR             H( * ), Q( * ), WR( * ), WI( * ), SHIFTS( * ),
     $                   WORK( * ), COPY( * )
*
      INTEGER            I, JOBS, LAST, LEAD, LINES, N, PASS
      EXTERNAL           xQR_JOB
*
      N = PLAN( QR_N )
      LINES = PLAN( QR_LINES )
      PLAN( NEW_UPDATE+UPDATE_FIRST-1 ) = FIRST
      PLAN( NEW_UPDATE+UPDATE_ORDER-1 ) = ORDER
      PLAN( NEW_UPDATE+UPDATE_BULGES-1 ) = BULGES
      PLAN( NEW_UPDATE+UPDATE_AT-1 ) = AT
      DO PASS = 1, MERGE( 2, 1, STAGE.EQ.DEFLATE )
         LEAD = MERGE( STAGE, CATCH_UP, PASS.EQ.1 )
         PLAN( QR_LEAD ) = LEAD
         PLAN( COLUMN_JOBS ) = 0
         PLAN( ROW_JOBS ) = 0
         IF( PLAN( OWED_TO_H ).GT.0 ) THEN
            I = PLAN( H_UPDATE+UPDATE_FIRST-1 )
            LAST = I + PLAN( H_UPDATE+UPDATE_ORDER-1 ) - 1
            PLAN( COLUMN_JOBS ) = ( N-LAST+LINES-1 ) / LINES
            IF( PLAN( H_UPDATE+UPDATE_BULGES-1 ).EQ.0 ) LAST = I - 1
            IF( LEAD.EQ.DEFLATE ) THEN
               CALL xAPPLY_UPDATE( 'H', FIRST, LAST, PLAN( H_UPDATE ),
     $                             WORK, H, PLAN( QR_LDH ), COPY )
               LAST = MIN( LAST, FIRST-1 )
            END IF
*
*           Jobs end where the window of the sweep has left rows behind.
*
            I = I - 2*PLAN( H_UPDATE+UPDATE_BULGES-1 )
            PLAN( ROW_EDGE ) = -MODULO( -I, JOB_LINES / 2 )
            PLAN( LAST_ROW ) = LAST
            PLAN( ROW_JOBS ) = ( LAST-PLAN( ROW_EDGE )+LINES-1 ) / LINES
         END IF
         JOBS = MERGE( 0, 1, LEAD.EQ.CATCH_UP ) + PLAN( COLUMN_JOBS ) +
     $          PLAN( ROW_JOBS )
         IF( STAGE.NE.DEFLATE .AND. PLAN( OWED_TO_Q ).GT.0 )
     $      JOBS = JOBS + ( N+LINES-1 ) / LINES
         CALL RUN_JOBS( xQR_JOB, JOBS, PLAN, H, Q, WR, WI, SHIFTS, WORK,
     $                  COPY )
         PLAN( OWED_TO_H ) = 0
         IF( STAGE.NE.DEFLATE ) PLAN( OWED_TO_Q ) = 0
*
         IF( LEAD.EQ.CATCH_UP ) RETURN
         IF( LEAD.EQ.DEFLATE .AND. ( PLAN( QR_INFO ).NE.0 .OR.
     $       PLAN( QR_LIVE ).EQ.ORDER ) ) RETURN
         PLAN( OWED_TO_H ) = 1
         PLAN( OWED_TO_Q ) = PLAN( OWED_TO_Q ) + 1
         DO I = 0, 3
            PLAN( H_UPDATE+I ) = PLAN( NEW_UPDATE+I )
            PLAN( Q_UPDATE( PLAN( OWED_TO_Q ) )+I ) = PLAN( H_UPDATE+I )
         END DO
      END DO
      END
