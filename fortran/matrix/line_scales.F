#include "mateq.h"
      SUBROUTINE xLINE_SCALES( M, N, A, LDA, ROWS, COLS, NEW_ROWS,
     $                         NEW_COLS )
*
*     NEW_ROWS are the exponents that bring the largest entry of each row
*     of A to just below one, once its columns are scaled by COLS.
*     NEW_COLS do the same for the columns, given ROWS.  A row or column
*     of zeros gets ZERO_LINE.
*
      IMPLICIT NONE
      INTEGER            M, N, LDA, ROWS( M ), COLS( N ), NEW_ROWS( M ),
     $                   NEW_COLS( N )
      SCALAR             A( LDA, * )
*
      INTEGER            I, J, K, LEAST
*
      NEW_ROWS = ZERO_LINE
      DO J = 1, N
         LEAST = ZERO_LINE
         DO I = 1, M
            K = -EXPONENT_OR_NONE( ABS1( A( I, J ) ) )
            NEW_ROWS( I ) = MIN( NEW_ROWS( I ), K - COLS( J ) )
            LEAST = MIN( LEAST, K - ROWS( I ) )
         END DO
         NEW_COLS( J ) = LEAST
      END DO
      END
