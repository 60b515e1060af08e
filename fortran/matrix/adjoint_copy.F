#include "field.h"
      SUBROUTINE xADJOINT_COPY( M, N, A, LDA, B, LDB )
*
*     B := A' for an M x N matrix A, four columns of B at a time, in strips
*     that stay in the cache.
*
      IMPLICIT NONE
      INTEGER            M, N, LDA, LDB
      SCALAR             A( LDA, * ), B( LDB, * )
*
      INTEGER            STRIP
      PARAMETER          ( STRIP = 256 )
      INTEGER            I, J, J1, J2, K
*
      DO J1 = 1, N, STRIP
         J2 = MIN( N, J1 + STRIP - 1 )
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
      END DO
      END
