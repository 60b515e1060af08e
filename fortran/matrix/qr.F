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
      INTEGER            INFO, J, NB
*
      NB = QR_WIDTH( MIN( M, N ) )
      IF( NB.EQ.1 ) THEN
         DO J = 1, MIN( M, N )
            CALL xREFLECTOR( M + 1 - J, A( J, J ), T( J ) )
            CALL xREFLECT_ROWS( M + 1 - J, N - J, A( J, J ),
     $                      CONJ( T( J ) ), A( J, MIN( J+1, N ) ), LDA )
         END DO
      ELSE
         CALL xGEQRT( M, N, NB, A, LDA, T, NB, WORK, INFO )
      END IF
      END
