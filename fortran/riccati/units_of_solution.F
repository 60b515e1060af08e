#include "field.h"
#include "reduction.h"
#include "riccati.h"
#include "thresholds.h"
      SUBROUTINE xUNITS_OF_SOLUTION( N, M, X, UNITS, NEXT )
*
*     For a proposal X in these UNITS, the NEXT ones, in which its diagonal is
*     near one.  The stable subspace then tells most of it (Gudmundsson, Kenney
*     and Laub, 1992).  What is lost in the rounding of the largest entry is not
*     believed, and a small change is not made.
*
      IMPLICIT NONE
      INTEGER            N, M, UNITS( 2*N+M ), NEXT( 2*N+M )
      SCALAR             X( N, N )
*
      INTEGER            I, STEP, TOP, xMAGNITUDE
*
      NEXT = UNITS
      TOP = xMAGNITUDE( N, N, X, N )
      DO I = 1, MERGE( 0, N, TOP.EQ.NO_EXPONENT )
         STEP = MAX( xMAGNITUDE( 1, 1, X( I, I ), 1 ),
     $               TOP - DIGITS( EPS ) ) / 2
         NEXT( I ) = UNITS( I ) + STEP
         NEXT( N+I ) = UNITS( N+I ) - STEP
      END DO
      IF( ALL( 2*ABS( NEXT - UNITS ).LT.WORTH_NEW_UNITS ) ) NEXT = UNITS
      END
