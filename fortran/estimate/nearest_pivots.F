#include "mateq.h"
      SUBROUTINE NEAREST_PIVOTS( M, N, DISCRETE, WEIGHT, EIGL, EIGR,
     $                           NEAREST )
*
*     The operator that TERMS describes has the eigenvalues, or pivots,
*     alpha u + beta v,  where (alpha, beta) is a row of EIGL, and (u, v)
*     comes from a row of EIGR.  For each row of EIGL, NEAREST holds the
*     smallest of them, in its larger part, and then the real and imaginary
*     parts of its u and v.
*
      IMPLICIT NONE
      LOGICAL            DISCRETE
      INTEGER            M, N
      DOUBLE PRECISION   WEIGHT( 2 ), EIGL( M, 3 ), EIGR( N, 3 ),
     $                   NEAREST( M, 5 )
*
      INTEGER            I, J, K
      DOUBLE PRECISION   GAP, UI, UR, VI, VR, TURN( 2 )
      UR( J ) = WEIGHT( 1 )*EIGR( J, K )
      VR( J ) = WEIGHT( 2 )*EIGR( J, 4-K )
      UI( J ) = TURN( 1 )*EIGR( J, 2 )
      VI( J ) = TURN( 2 )*EIGR( J, 2 )
*
*     These choices would keep the loop over I from being vectorised.
*
      K = MERGE( 1, 3, DISCRETE )
      TURN( 1 ) = MERGE( -WEIGHT( 1 ), 0.0D0, DISCRETE )
      TURN( 2 ) = MERGE( 0.0D0, -WEIGHT( 2 ), DISCRETE )
*
*     The second column holds the best J so far; a sign chooses without a branch.
*
      DO I = 1, M
         NEAREST( I, 1 ) = HUGE( GAP )
         NEAREST( I, 2 ) = 1
      END DO
      DO J = 1, N
*GCC$ IVDEP
         DO I = 1, M
            GAP = MAX( ABS( EIGL( I, 1 )*UR( J ) - EIGL( I, 2 )*UI( J )
     $                      + EIGL( I, 3 )*VR( J ) ),
     $                 ABS( EIGL( I, 1 )*UI( J ) + EIGL( I, 2 )*UR( J )
     $                      + EIGL( I, 3 )*VI( J ) ) )
            NEAREST( I, 2 ) = MAX( NEAREST( I, 2 ),
     $                        -SIGN( DBLE( J ), GAP - NEAREST( I, 1 ) ))
            NEAREST( I, 1 ) = MIN( GAP, NEAREST( I, 1 ) )
         END DO
      END DO
      DO I = 1, M
         J = INT( NEAREST( I, 2 ) )
         NEAREST( I, 2 ) = UR( J )
         NEAREST( I, 3 ) = UI( J )
         NEAREST( I, 4 ) = VR( J )
         NEAREST( I, 5 ) = VI( J )
      END DO
      END
