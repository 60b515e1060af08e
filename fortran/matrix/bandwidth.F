#include "mateq.h"
      SUBROUTINE xBANDWIDTH( N, A, LDA, LOWER, UPPER )
*
*     The numbers of subdiagonals and superdiagonals of A.  Only entries
*     outside the band so far are read, so a dense matrix costs O( N ).
*
      IMPLICIT NONE
      INTEGER            N, LDA, LOWER, UPPER
      SCALAR             A( LDA, * )
*
      INTEGER            I, J, K
*
      LOWER = 0
      UPPER = 0
      DO J = 1, N
         DO I = J + LOWER + 1, N
            LOWER = MAX( LOWER, MERGE( I - J, 0, A( I, J ).NE.ZERO ) )
         END DO
         K = N + 1 - J
         DO I = 1, K - 1 - UPPER
            UPPER = MAX( UPPER, MERGE( K - I, 0, A( I, K ).NE.ZERO ) )
         END DO
      END DO
      END
