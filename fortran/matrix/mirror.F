#include "mateq.h"
      SUBROUTINE xMIRROR( N, A, LDA )
*
*     Makes A Hermitian from its lower triangle.
*
      IMPLICIT NONE
      INTEGER            N, LDA
      SCALAR             A( LDA, * )
*
      INTEGER            I, J, J1, J2
*
      DO J1 = 1, N, COPY_STRIP
         J2 = MIN( N, J1 + COPY_STRIP - 1 )
         DO J = J1, J2
            A( J, J ) = DBLE( A( J, J ) )
            DO I = J + 1, J2
               A( J, I ) = CONJ( A( I, J ) )
            END DO
         END DO
         IF( J2.LT.N ) CALL xADJOINT_COPY( N - J2, COPY_STRIP,
     $                    A( J2+1, J1 ), LDA, A( J1, J2+1 ), LDA )
      END DO
      END
