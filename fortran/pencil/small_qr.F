#include "mateq.h"
      SUBROUTINE xSMALL_QR( DIVIDE, N, G, V, W )
*
*     The QR factorization  M = Q R  of a small square matrix, applied to
*     another, B.  On entry G holds M' above B'.  It returns R' above B' Q
*     or, if DIVIDE, above  ( M**(-1) B )'.  The adjoints make every loop run
*     down a column.
*
*     The loops are written out because at these orders LAPACK's calls cost
*     more than their arithmetic, and xTRSM would wake the BLAS's threads.
*
*     Workspace: N in V, 2 N in W.  Cost: 10/3 N**3, and N**3 to DIVIDE.
*
      IMPLICIT NONE
      LOGICAL            DIVIDE
      INTEGER            N
      SCALAR             G( 2*N, N ), V( N ), W( 2*N )
*
      INTEGER            J, K
      SCALAR             F, TAU
*
      DO K = 1, N - 1
         V( K:N ) = CONJ( G( K, K:N ) )
         G( K, K:N ) = ZERO
         CALL xREFLECTOR( N + 1 - K, V( K ), TAU )
         CALL xREFLECT_COLUMNS( 2*N - K, N + 1 - K, V( K ), TAU,
     $                          G( K+1, K ), 2*N )
         G( K, K ) = V( K )
      END DO
      IF( .NOT.DIVIDE ) RETURN
*
      DO K = N, 1, -1
         F = ONE / G( K, K )
         W( N+1: ) = F*G( N+1:, K )
         G( N+1:, K ) = W( N+1: )
         DO J = 1, K - 1
            F = G( K, J )
            G( N+1:, J ) = G( N+1:, J ) - W( N+1: )*F
         END DO
      END DO
      END
