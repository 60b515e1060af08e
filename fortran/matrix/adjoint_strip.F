#include "mateq.h"
      RECURSIVE SUBROUTINE xADJOINT_STRIP( JOB, M, N, A, LDA, B, LDB )
*
*     One JOB of xADJOINT_COPY: a strip of columns of A that stays in the cache.
*     They go to four columns of B at a time.
*
      IMPLICIT NONE
      INTEGER            JOB, M, N, LDA, LDB
      SCALAR             A( LDA, * ), B( LDB, * )
*
      INTEGER            I, J, J1, J2, K
*
      J1 = ( JOB - 1 )*COPY_STRIP + 1
      J2 = MIN( N, JOB*COPY_STRIP )
      DO I = 1, M - 3, 4
         DO J = J1, J2
            DO K = 0, 3
               B( J, I+K ) = CONJ( A( I+K, J ) )
            END DO
         END DO
      END DO
      DO I = M / 4*4 + 1, M
         DO J = J1, J2
            B( J, I ) = CONJ( A( I, J ) )
         END DO
      END DO
      END
