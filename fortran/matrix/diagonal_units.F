#include "field.h"
#include "reduction.h"
      LOGICAL FUNCTION xDIAGONAL_UNITS( N, X, POWER )
*
*     The exponents POWER, alike for rows and columns, that give a square X a unit
*     diagonal; and whether that bounds its other entries, as it does if X is
*     semidefinite.  A zero on the diagonal gets ZERO_LINE.
*
      IMPLICIT NONE
      INTEGER            N, POWER( N, 2 )
      SCALAR             X( N, N )
*
      INTEGER            I, xSCALED_MAGNITUDE
*
      DO I = 1, N
         POWER( I, : ) = ZERO_LINE
         IF( X( I, I ).NE.ZERO )
     $      POWER( I, : ) = -EXPONENT_OF( ABS1( X( I, I ) ) ) / 2
      END DO
      xDIAGONAL_UNITS = xSCALED_MAGNITUDE( N, N, X, N, POWER, POWER )
     $                  .LE.2
      END
