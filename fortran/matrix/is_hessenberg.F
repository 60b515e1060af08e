#include "field.h"
      LOGICAL FUNCTION xIS_HESSENBERG( N, A )
*
*     Whether A or its transpose is upper Hessenberg, but not triangular, and
*     more than a 2 x 2 block.
*
      IMPLICIT NONE
      INTEGER            N
      SCALAR             A( N, N )
*
      INTEGER            LOWER, UPPER
*
      CALL xBANDWIDTH( N, A, N, LOWER, UPPER )
      xIS_HESSENBERG = N.GT.2 .AND. MIN( LOWER, UPPER ).EQ.1
      END
