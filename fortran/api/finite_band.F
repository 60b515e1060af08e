#include "symbols.h"
      LOGICAL FUNCTION FINITE_BAND( M, N, LOWER, UPPER, A, LDA )
*
*     Whether the M x N matrix A is finite on its diagonal, and on LOWER
*     diagonals below it and UPPER above.  Nothing else is read.
*
      IMPLICIT NONE
      INTEGER            M, N, LOWER, UPPER, LDA
      DOUBLE PRECISION   A( LDA, * )
*
      INTEGER            I, J
*
      FINITE_BAND = .FALSE.
      DO J = 1, N
         DO I = MAX( 1, J - UPPER ), J + MIN( M - J, LOWER )
            IF( .NOT.ABS( A( I, J ) ).LE.HUGE( A ) ) RETURN
         END DO
      END DO
      FINITE_BAND = .TRUE.
      END
