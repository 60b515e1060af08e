#include "mateq.h"
      SUBROUTINE xFLIP( N, A )
*
*     A := J A' J, where J reverses the order.  An upper triangular
*     matrix stays upper triangular.
*
      IMPLICIT NONE
      INTEGER            N
      SCALAR             A( N, N )
*
      INTEGER            STRIP
      PARAMETER          ( STRIP = 16 )
      INTEGER            I, J, J1
      SCALAR             T
*
      DO J1 = 1, N, STRIP
         DO I = 1, N + 1 - J1
            DO J = J1, MIN( N + 1 - I, J1 + STRIP - 1 )
               T = CONJ( A( I, J ) )
               A( I, J ) = CONJ( A( N+1-J, N+1-I ) )
               A( N+1-J, N+1-I ) = T
            END DO
         END DO
      END DO
      END
