#include "mateq.h"
      SUBROUTINE xADJOINT_COPY( M, N, A, LDA, B, LDB )
*
*     B := A' for an M x N matrix A.  A large one waits for the memory, so the
*     caller's team shares it.
*
      IMPLICIT NONE
      INTEGER            M, N, LDA, LDB
      SCALAR             A( LDA, * ), B( LDB, * )
*
      EXTERNAL           xADJOINT_STRIP
*
      IF( N.LE.COPY_STRIP ) THEN
         CALL xADJOINT_STRIP( 1, M, N, A, LDA, B, LDB )
      ELSE
         CALL RUN_JOBS( xADJOINT_STRIP, ( N - 1 ) / COPY_STRIP + 1, M,
     $                  N, A, LDA, B, LDB, M, M )
      END IF
      END
