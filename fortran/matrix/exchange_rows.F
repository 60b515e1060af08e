#include "mateq.h"
      SUBROUTINE xEXCHANGE_ROWS( N, A, LDA, FIRST, LAST, PIVOTS )
*
*     Exchanges rows I and PIVOTS( I ) of N columns, for I = FIRST, ..., LAST.
*
      IMPLICIT NONE
      INTEGER            N, LDA, FIRST, LAST, PIVOTS( LAST )
      SCALAR             A( LDA, * )
*
      INTEGER            I, J
      SCALAR             T
*
      DO J = 1, N
         DO I = FIRST, LAST
            T = A( PIVOTS( I ), J )
            A( PIVOTS( I ), J ) = A( I, J )
            A( I, J ) = T
         END DO
      END DO
      END
