#include "mateq.h"
      INTEGER FUNCTION xSCALED_MAGNITUDE( M, N, A, LDA, ROWS, COLS )
*
*     The magnitude that the finite matrix A would have after xRESCALE,
*     even if that is beyond the range of the numbers.
*
      IMPLICIT NONE
      INTEGER            M, N, LDA, ROWS( * ), COLS( * )
      SCALAR             A( LDA, * )
*
      INTEGER            I, J, TOP
*
      TOP = NO_EXPONENT
      DO J = 1, N
         DO I = 1, M
            TOP = MAX( TOP, EXPONENT_OR_NONE( ABS1( A( I, J ) ) ) +
     $                      ROWS( I ) + COLS( J ) )
         END DO
      END DO
      xSCALED_MAGNITUDE = TOP
      END
