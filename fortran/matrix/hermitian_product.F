#include "mateq.h"
      SUBROUTINE xHERMITIAN_PRODUCT( OUTER, N, A, B, BETA, C )
*
*     C := A B' + BETA C if OUTER, and A' B + BETA C otherwise, for square
*     matrices and a Hermitian result.  Only its lower half is computed.
*
      IMPLICIT NONE
      LOGICAL            OUTER
      INTEGER            N
      SCALAR             A( N, N ), B( N, N ), BETA, C( N, N )
*
      INTEGER            STRIP
      PARAMETER          ( STRIP = PRODUCT_STRIP )
      INTEGER            I, J, K
*
      DO J = 1, N, STRIP
         I = MERGE( J, 1, OUTER )
         K = MERGE( 1, J, OUTER )
         CALL xGEMM( MERGE( 'N', 'C', OUTER ), MERGE( 'C', 'N', OUTER ),
     $               N + 1 - J, MIN( STRIP, N + 1 - J ), N, ONE,
     $               A( I, K ), N, B( I, K ), N, BETA, C( J, J ), N )
      END DO
      CALL xMIRROR( N, C, N )
      END
