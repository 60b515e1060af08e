#include "mateq.h"
      SUBROUTINE xDOUBLE_SHIFT_QR( N, H, LDH, Q, LDQ, W, INFO )
*
*     Francis's QR iteration on a Hessenberg matrix H of small order N.
*     H is overwritten by the quasi-triangular U' H U, whose 2x2 blocks
*     are not yet standardized, and the N-by-N matrix Q by Q U.
*
*     INFO > 0: no convergence; H and Q are unchanged.
*     Workspace: CHASE_LD ( N + 4 ), best aligned to a cache line.
*     Cost: about 20 N**3.
*
      IMPLICIT NONE
      INTEGER            N, LDH, LDQ, INFO
      SCALAR             H( LDH, * ), Q( LDQ, * ),
     $                   W( 1-( N+7 ) / 8*8:CHASE_LD-( N+7 ) / 8*8, * )
*
      INTEGER            BOTH_SHIFTS, PATIENCE
      PARAMETER          ( BOTH_SHIFTS = 6, PATIENCE = 100 )
      INTEGER            I, J, KBOT, KTOP, NQ, P, STALLED
      DOUBLE PRECISION   S
      SCALAR             A, B, C, D, DISC, HALF_GAP, PENDING( 3 ),
     $                   SHIFT( 3 ), V( 5, 4 )
      INTEGER            xACTIVE_BLOCK_TOP
*
*     Q is stacked on top of H, so that one loop updates both, in a
*     whole number of vectors and with the margin xCHASE_BULGE needs.
*
      NQ = 8*( ( N+7 ) / 8 )
      DO J = 1, N + 4
         DO I = 1 - NQ, N + 6
            W( I, J ) = 0
         END DO
      END DO
      DO J = 1, N
         DO I = 1, N
            W( I-NQ, J ) = Q( I, J )
            W( I, J ) = H( I, J )
         END DO
      END DO
*
      INFO = 0
      KBOT = N
      STALLED = 0
      DO WHILE( KBOT.GT.1 )
         KTOP = xACTIVE_BLOCK_TOP( KBOT, W( 1, 1 ), CHASE_LD )
         IF( KTOP.GE.KBOT-1 ) THEN
            KBOT = KTOP - 1
            STALLED = 0
            CYCLE
         END IF
         STALLED = STALLED + 1
         IF( STALLED.GT.PATIENCE ) THEN
            INFO = KBOT
            RETURN
         END IF
*
*        Shift by the eigenvalues of the trailing 2x2 block, or twice by
*        the one nearer D if they are real. Complex data take both until
*        that has failed a few times. Now and then an unrelated pair
*        breaks the symmetry that makes the iteration cycle.
*
         A = W( KBOT-1, KBOT-1 )
         B = W( KBOT-1, KBOT )
         C = W( KBOT, KBOT-1 )
         D = W( KBOT, KBOT )
         IF( MOD( STALLED, 10 ).EQ.0 ) THEN
            S = ABS1( C ) + ABS1( W( KBOT-1, KBOT-2 ) )
            SHIFT( 1 ) = D + 0.75D0*S
            SHIFT( 3 ) = 0.66D0*S
         ELSE
            S = ABS1( A-D ) + ABS1( B ) + ABS1( C )
            HALF_GAP = ( A-D ) / ( 2*S )
            DISC = HALF_GAP**2 + ( B / S )*( C / S )
#ifdef COMPLEX_FIELD
            DISC = SQRT( DISC )
            IF( DBLE( CONJ( HALF_GAP )*DISC ).LT.0 ) DISC = -DISC
            SHIFT( 1 ) = D
            IF( HALF_GAP+DISC.NE.ZERO )
     $         SHIFT( 1 ) = D - B*( C / S ) / ( HALF_GAP+DISC )
            SHIFT( 3 ) = 0
#else
            IF( DISC.LE.0 ) THEN
               SHIFT( 1 ) = ( A+D ) / 2
               SHIFT( 3 ) = S*SQRT( -DISC )
            ELSE
               SHIFT( 1 ) = D - B*( C / S ) /
     $                      ( HALF_GAP+SIGN( SQRT( DISC ), HALF_GAP ) )
               SHIFT( 3 ) = 0
            END IF
#endif
         END IF
         SHIFT( 2 ) = SHIFT( 1 )
         IF( PARTS.EQ.2 .AND. STALLED.LE.BOTH_SHIFTS )
     $      SHIFT( 2 ) = A + ( D-SHIFT( 1 ) )
*
         DO P = KTOP, KBOT - 1, 4
            CALL xCHASE_BULGE( P, KTOP, KBOT, SHIFT, W( 1-NQ, 1 ), NQ,
     $                         N, PENDING, V )
         END DO
      END DO
*
      DO J = 1, N
         DO I = 1, N
            Q( I, J ) = W( I-NQ, J )
            H( I, J ) = W( I, J )
         END DO
      END DO
      END
