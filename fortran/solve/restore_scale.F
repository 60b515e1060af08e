#include "mateq.h"
      SUBROUTINE xRESTORE_SCALE( M, N, X, SCALED, ROWS, COLS, SHIFT,
     $                           STATUS )
*
*     X := 2**SHIFT X, and with its ROWS and COLS scaled too if SCALED.
*     If that does not fit, STATUS rises to OVERFLOWED, and SHIFT
*     returns the power of two that is still owed; otherwise it returns
*     zero.  It rises to UNDERFLOWED if even the largest entry loses digits.
*
      IMPLICIT NONE
      LOGICAL            SCALED
      INTEGER            M, N, ROWS( * ), COLS( * ), SHIFT, STATUS
      SCALAR             X( M, N )
*
      INTEGER            OWED, TOP, xMAGNITUDE, xSCALED_MAGNITUDE
*
      TOP = xMAGNITUDE( M, N, X, M )
      OWED = 0
      IF( TOP.EQ.-NO_EXPONENT ) THEN
         OWED = TOP
      ELSE IF( TOP.NE.NO_EXPONENT ) THEN
         IF( SCALED ) TOP = xSCALED_MAGNITUDE( M, N, X, M, ROWS, COLS )
         TOP = TOP + SHIFT
         IF( TOP.GT.1024 ) OWED = TOP - 1000
         IF( TOP.LT.-1024 ) STATUS = MAX( STATUS, UNDERFLOWED )
         IF( SCALED ) THEN
            CALL xRESCALE( M, N, X, M, ROWS, COLS, SHIFT - OWED )
         ELSE
            CALL xSHIFT( M, N, X, M, SHIFT - OWED )
         END IF
      END IF
      IF( OWED.GT.0 ) STATUS = MAX( STATUS, OVERFLOWED )
      SHIFT = OWED
      END
