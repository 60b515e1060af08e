#include "field.h"
#include "reduction.h"
      INTEGER FUNCTION xCOLUMN_SPREAD( N, A, LDA )
*
*     The exponent of the largest column of A over the smallest that is not zero.
*
      IMPLICIT NONE
      INTEGER            N, LDA
      SCALAR             A( LDA, N )
*
      INTEGER            J, SIZE, TOP, xMAGNITUDE
*
      TOP = xMAGNITUDE( N, N, A, LDA )
      xCOLUMN_SPREAD = 0
      DO J = 1, N
         SIZE = xMAGNITUDE( N, 1, A( 1, J ), LDA )
         IF( SIZE.NE.NO_EXPONENT )
     $      xCOLUMN_SPREAD = MAX( xCOLUMN_SPREAD, TOP - SIZE )
      END DO
      END
