#include "mateq.h"
      SUBROUTINE xLASET( PART, M, N, OFF, DIAG, A, LDA )
*
*     LAPACK's routine of this name, whose reading of PART takes longer than
*     a small matrix does: sets the entries of A above the diagonal ('U'),
*     below it ('L') or both to OFF, and those on it to DIAG.
*
      IMPLICIT NONE
      CHARACTER          PART
      INTEGER            M, N, LDA
      SCALAR             OFF, DIAG, A( LDA, * )
*
      INTEGER            I, J
*
      DO J = 1, N
         DO I = MERGE( J, 1, PART.EQ.'L' ),
     $          MERGE( MIN( J, M ), M, PART.EQ.'U' )
            A( I, J ) = OFF
         END DO
         IF( J.LE.M ) A( J, J ) = DIAG
      END DO
      END
