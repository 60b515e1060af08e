#include "field.h"
#include "tiles.h"
      SUBROUTINE xQR( M, N, A, LDA, T, WORK )
*
*     The QR factorization of an M x N matrix, in the form that xAPPLY_Q
*     reads.  Its recursive panels are faster than xGEQRF's; a small
*     matrix does best without any.
*
*     Workspace: QR_WIDTH( MIN( M, N ) ) N in each of T and WORK.
*
      IMPLICIT NONE
      INTEGER            M, N, LDA
      SCALAR             A( LDA, * ), T( * ), WORK( * )
*
      INTEGER            INFO, J, K, NB
*
      NB = QR_WIDTH( MIN( M, N ) )
      IF( NB.EQ.1 ) THEN
         DO J = 1, MIN( M, N )
            CALL xREFLECTOR( M + 1 - J, A( J, J ), T( J ) )
            CALL xREFLECT_ROWS( M + 1 - J, N - J, A( J, J ),
     $                      CONJ( T( J ) ), A( J, MIN( J+1, N ) ), LDA )
         END DO
      ELSE
         DO J = 1, MIN( M, N ), NB
            K = MIN( NB, MIN( M, N ) + 1 - J )
            CALL xGEQRT( M + 1 - J, K, K, A( J, J ), LDA,
     $                   T( 1+( J-1 )*NB ), NB, WORK, INFO )
            CALL xAPPLY_PANELS( 'L', ADJOINT, M + 1 - J, N + 1 - J - K,
     $                          K, NB, A( J, J ), LDA,
     $                          T( 1+( J-1 )*NB ),
     $                          A( J, MIN( J+K, N ) ), LDA, WORK )
         END DO
      END IF
      END
