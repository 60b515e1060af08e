#include "mateq.h"
      SUBROUTINE xLACPY( PART, M, N, A, LDA, B, LDB )
*
*     LAPACK's routine of this name, as xLASET is: copies the upper ('U') or
*     lower ('L') triangle of A, or all of it, to B.
*
      IMPLICIT NONE
      CHARACTER          PART
      INTEGER            M, N, LDA, LDB
      SCALAR             A( LDA, * ), B( LDB, * )
*
      INTEGER            I, J
*
      DO J = 1, N
         DO I = MERGE( J, 1, PART.EQ.'L' ),
     $          MERGE( MIN( J, M ), M, PART.EQ.'U' )
            B( I, J ) = A( I, J )
         END DO
      END DO
      END
