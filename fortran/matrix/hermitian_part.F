#include "mateq.h"
      SUBROUTINE xHERMITIAN_PART( N, A, LDA )
*
*     A := ( A + A' ) / 2.
*
      IMPLICIT NONE
      INTEGER            N, LDA
      SCALAR             A( LDA, * )
*
      INTEGER            I, J, J1
*
      DO J1 = 1, N, MIRROR_STRIP
         DO I = J1, N
            DO J = J1, MIN( I, J1 + MIRROR_STRIP - 1 )
               A( I, J ) = A( I, J )*0.5D0 + CONJ( A( J, I ) )*0.5D0
               A( J, I ) = CONJ( A( I, J ) )
            END DO
         END DO
      END DO
      END
