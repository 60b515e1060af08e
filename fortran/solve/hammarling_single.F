#include "mateq.h"
      SUBROUTINE xHAMMARLING_SINGLE( DISCRETE, S, T, B, U, G, STABLE )
*
*     The factor U and the 2 x 2 matrix G = [ M N; K L ] of xHAMMARLING
*     for an equation of order one, if it is STABLE.
*
      IMPLICIT NONE
      LOGICAL            DISCRETE, STABLE
      SCALAR             S, T, B, U, G( 4, 2 )
*
      DOUBLE PRECISION   NU
      SCALAR             LAMBDA
*
      LAMBDA = S / T
      IF( DISCRETE ) THEN
         NU = ( 1 - ABS( LAMBDA ) )*( 1 + ABS( LAMBDA ) )
      ELSE
         NU = -2*DBLE( LAMBDA )
      END IF
      STABLE = NU.GT.0
      IF( .NOT.STABLE ) RETURN
      NU = SQRT( NU )
      U = B / ( T*NU )
      G( 1, 1 ) = LAMBDA
      G( 1, 2 ) = NU
      IF( DISCRETE ) THEN
         G( 2, 1 ) = NU
         G( 2, 2 ) = -CONJ( LAMBDA )
      ELSE
         G( 2, 1 ) = -NU
         G( 2, 2 ) = ONE
      END IF
      END
