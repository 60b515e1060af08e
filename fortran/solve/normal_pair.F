#include "mateq.h"
      SUBROUTINE NORMAL_PAIR( DISCRETE, F, B, Y, PHI, NU, STABLE )
*
*     A factor  Y = [ Y1 Y2 ]  of the solution X = Y Y' of
*
*         F X + X F' = -B B'    or    F X F' - X = -B B',
*
*     in closed form, for real 2 x 2 matrices F and B, where F has a
*     complex pair of eigenvalues that is STABLE.  With blocks for
*     entries,  F Y = Y PHI  and  B = NU Y1,  where (PHI, [ NU; 0 ]) is
*     the system with these eigenvalues whose own Gramian is I.
*
*     F = a I + F0 has the eigenvalues a +- i w, and F0**2 = -w**2 I.
*     Cancellation can only occur in w**2 and F0 B, and is made harmless
*     there, so the relations hold to rounding entry by entry.
*
      IMPLICIT NONE
      LOGICAL            DISCRETE, STABLE
      DOUBLE PRECISION   F( 2, 2 ), B( 2, 2 ), Y( 2, 4 ), PHI( 2, 2 ),
     $                   NU
*
      INTEGER            I, J
      DOUBLE PRECISION   A, C, D, GAMMA, GAP, H, K, UNIT, W2,
     $                   F0( 2, 2 ), ACCURATE_DOT2
*
      A = ( F( 1, 1 ) + F( 2, 2 ) ) / 2
      H = ( F( 1, 1 ) - F( 2, 2 ) ) / 2
      UNIT = 1
      IF( .NOT.DISCRETE ) UNIT = SCALE( UNIT, EXPONENT( ABS( A ) +
     $   SQRT( ABS( F( 1, 2 ) ) )*SQRT( ABS( F( 2, 1 ) ) ) ) )
      F0( 1, 1 ) = H / UNIT
      F0( 2, 1 ) = F( 2, 1 ) / UNIT
      F0( 1, 2 ) = F( 1, 2 ) / UNIT
      F0( 2, 2 ) = -F0( 1, 1 )
      W2 = -ACCURATE_DOT2( F0( 1, 1 ), F0( 1, 1 ), F0( 1, 2 ),
     $                     F0( 2, 1 ) )
      D = ( A / UNIT )**2 + W2
*
*     In both cases  Y2 = ( F0 + GAMMA I ) Y1 / C.
*
      IF( DISCRETE ) THEN
         GAP = ( 1 - A )*( 1 + A ) - W2
         C = ( ( 1 - A )**2 + W2 )*( ( 1 + A )**2 + W2 )
         STABLE = GAP.GT.0 .AND. C.GT.0
         IF( .NOT.STABLE ) RETURN
         NU = SQRT( GAP*( 1 + D ) )
         C = SQRT( C ) / ( 1 + D )
         K = 2*A / ( 1 + D )
         GAMMA = A*GAP / ( 1 + D )
         PHI( 1, 1 ) = D*K
         PHI( 1, 2 ) = -D*C
         PHI( 2, 2 ) = K
      ELSE
         STABLE = A.LT.0 .AND. D.GT.0
         IF( .NOT.STABLE ) RETURN
         NU = 2*SQRT( -A )
         C = SQRT( D )
         GAMMA = -A / UNIT
         PHI( 1, 1 ) = 2*A
         PHI( 1, 2 ) = -C*UNIT
         PHI( 2, 2 ) = 0
      END IF
      PHI( 2, 1 ) = C*UNIT
      DO J = 1, 2
         DO I = 1, 2
            Y( I, J ) = B( I, J ) / NU
            Y( I, J+2 ) = ( ACCURATE_DOT2( F0( I, 1 ), B( 1, J ),
     $                                     F0( I, 2 ), B( 2, J ) ) +
     $                      GAMMA*B( I, J ) ) / C / NU
         END DO
      END DO
      END
