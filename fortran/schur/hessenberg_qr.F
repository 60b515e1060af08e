#include "schur.h"
      RECURSIVE SUBROUTINE xHESSENBERG_QR( N, H, LDH, Q, LDQ, WR, WI,
     $                                     WORK, COPY, INFO )
*
*     Schur form U T U' of the Hessenberg matrix H, by the QR iteration
*     with chains of small bulges and early deflation. T overwrites H,
*     Q U overwrites the N-by-N matrix Q, and the eigenvalues are
*     returned in WR + i WI. The entries of H must lie below the square
*     root of the overflow threshold.
*
*     A sweep or a deflation works near the diagonal, on one thread, and
*     logs an update for the rest. Other threads apply these meanwhile:
*     to H during the next deflation, and to Q during the next sweep.
*     The result does not depend on their number.
*
*     Workspace: QR_SPACE( N ). COPY is that of xDOUBLE_SHIFT_QR up to
*     N = 72, and beyond it that of xMULTISHIFT_SWEEP.
*
*     An iteration that stalls is handed over to xHSEQR.
*     INFO > 0: that failed too.
*
      IMPLICIT NONE
      INTEGER            N, LDH, LDQ, INFO
      SCALAR             H( LDH, * ), Q( LDQ, * ), WR( * ), WI( * ),
     $                   WORK( * ), COPY( * )
*
      INTEGER            PATIENCE
      PARAMETER          ( PATIENCE = 30 )
      INTEGER            AREA, BULGES, I, K, KBOT, KTOP, LIVE, LOG,
     $                   LOGS, NB, NW, ROOM, SINGLE, STALLED, USED,
     $                   WINDOW, PLAN( PLAN_LENGTH ), xACTIVE_BLOCK_TOP
      DOUBLE PRECISION   S
      SCALAR             SHIFTS( 3, MOST_BULGES )
*
      INFO = 0
      KBOT = N
      IF( N.LE.SMALL_QR ) THEN
         CALL xDOUBLE_SHIFT_QR( N, H, LDH, Q, LDQ, COPY, INFO )
         KBOT = 0
      ELSE
         CALL QR_PLAN( N, LDH, LDQ, WINDOW, BULGES, LOGS, ROOM, PLAN )
      END IF
*
*     The updates that Q has yet to see take USED scalars after LOG.
*
      LOG = 0
      USED = 0
      STALLED = 0
      DO WHILE( KBOT.GT.0 )
         KTOP = xACTIVE_BLOCK_TOP( KBOT, H, LDH )
         IF( KTOP.GE.KBOT-1 ) THEN
            KBOT = KTOP - 1
            STALLED = 0
            CYCLE
         END IF
*
*        A small block is taken whole: it has no spike and deflates
*        entirely.
*
         NW = WINDOW
         IF( KBOT-KTOP.LT.MAX( NW, SMALL_QR ) ) NW = KBOT - KTOP + 1
         AREA = ( NW+1 )**2
         IF( USED+AREA.GT.ROOM .OR. PLAN( OWED_TO_Q ).EQ.MOST_UPDATES )
     $      THEN
            CALL xQR_STAGE( CATCH_UP, 0, 0, 0, 0, PLAN, H, Q, WR, WI,
     $                      SHIFTS, WORK, COPY )
            USED = 0
         END IF
         CALL xQR_STAGE( DEFLATE, KBOT-NW+1, NW, 0, LOG+USED+1, PLAN,
     $                   H, Q, WR, WI, SHIFTS, WORK, COPY )
         INFO = PLAN( QR_INFO )
         IF( INFO.NE.0 ) EXIT
         LIVE = PLAN( QR_LIVE )
         KBOT = KBOT - ( NW-LIVE )
         STALLED = STALLED + 1
         IF( LIVE.LT.NW ) THEN
            STALLED = 0
            USED = USED + AREA
         END IF
         IF( STALLED.GT.PATIENCE ) THEN
            INFO = KBOT
            EXIT
         END IF
*
*        After a good harvest another is likely, and needs no sweep.
*
         IF( 3*( NW-LIVE ).GT.NW ) CYCLE
*
*        The shifts are the window's other eigenvalues. One that has no
*        conjugate waits in SINGLE for the next.
*
         NB = 0
         SINGLE = 0
         DO I = LIVE, 1, -1
            IF( DBLE( WI( I ) ).LT.0 ) CYCLE
            K = I
            IF( WI( I ).EQ.ZERO ) THEN
               K = SINGLE
               SINGLE = I
               IF( K.EQ.0 ) CYCLE
               SINGLE = 0
            END IF
            NB = NB + 1
            SHIFTS( 1, NB ) = WR( I )
            SHIFTS( 2, NB ) = WR( K )
            SHIFTS( 3, NB ) = WI( I )
            IF( NB.EQ.BULGES ) EXIT
         END DO
*
*        Unrelated shifts break the symmetry that makes a cycle.
*
         IF( MOD( STALLED, 6 ).EQ.5 ) THEN
            DO I = 1, NB
               K = KBOT - 2*( I-1 )
               S = ABS1( H( K, K-1 ) ) + ABS1( H( K-1, K-2 ) )
               SHIFTS( 1, I ) = H( K, K ) + 0.75D0*S
               SHIFTS( 2, I ) = SHIFTS( 1, I )
               SHIFTS( 3, I ) = 0.66D0*S
            END DO
         END IF
*
*        A sweep starts a new log. If there is only one, Q must see it first.
*
         IF( LOGS.EQ.1 ) CALL xQR_STAGE( CATCH_UP, 0, 0, 0, 0, PLAN, H,
     $      Q, WR, WI, SHIFTS, WORK, COPY )
         LOG = ( LOGS-1 )*ROOM - LOG
         USED = 5*NB*( KBOT-KTOP+1+2*NB )
         CALL xQR_STAGE( SWEEP, KTOP, KBOT-KTOP+1, NB, LOG+1, PLAN,
     $                   H, Q, WR, WI, SHIFTS, WORK, COPY )
      END DO
      IF( N.GT.SMALL_QR ) CALL xQR_STAGE( CATCH_UP, 0, 0, 0, 0, PLAN, H,
     $   Q, WR, WI, SHIFTS, WORK, COPY )
*
      IF( INFO.EQ.0 ) THEN
         CALL xSTANDARDIZE_BLOCKS( N, H, LDH, Q, LDQ, WR, WI )
      ELSE
#ifdef COMPLEX_FIELD
         CALL xLASET( 'A', N, 1, ZERO, ZERO, WI, N )
         CALL xHSEQR( 'S', 'V', N, 1, N, H, LDH, WR, Q, LDQ, WORK,
     $                MERGE( N, 11*N, N.LE.SMALL_QR ), INFO )
#else
         CALL xHSEQR( 'S', 'V', N, 1, N, H, LDH, WR, WI, Q, LDQ, WORK,
     $                MERGE( N, 11*N, N.LE.SMALL_QR ), INFO )
#endif
      END IF
      END
