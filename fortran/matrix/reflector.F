#include "mateq.h"
      SUBROUTINE xREFLECTOR( N, V, TAU )
*
*     The reflector  H = I - TAU v v'  of xLARFG, for which H' V is a real
*     multiple of the first unit vector.  That multiple overwrites V( 1 ),
*     where v is one, and v overwrites the rest.
*
*     xLARFG, whose precautions take longer than a short vector does, is only
*     called if the squares leave the range of the numbers.
*
      IMPLICIT NONE
      INTEGER            N
      SCALAR             V( N ), TAU
*
      DOUBLE PRECISION   SMALL
      PARAMETER          ( SMALL = 2.0D0**( -900 ) )
      INTEGER            I
      DOUBLE PRECISION   BETA, TAIL
      SCALAR             FACTOR
*
      TAU = ZERO
      IF( N.EQ.1 .AND. PARTS.EQ.1 ) RETURN
      TAIL = 0
      DO I = 2, N
         TAIL = TAIL + ABS2( V( I ) )
      END DO
      BETA = TAIL + ABS2( V( 1 ) )
      IF( .NOT.( TAIL.GT.SMALL .AND. BETA.LT.1 / SMALL ) ) THEN
         CALL xLARFG( N, V, V( MIN( 2, N ) ), 1, TAU )
         RETURN
      END IF
      BETA = -SIGN( SQRT( BETA ), DBLE( V( 1 ) ) )
      TAU = ( BETA - V( 1 ) ) / BETA
      FACTOR = ONE / ( V( 1 ) - BETA )
      V( 1 ) = BETA
      DO I = 2, N
         V( I ) = FACTOR*V( I )
      END DO
      END
