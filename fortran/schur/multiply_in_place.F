#include "mateq.h"
      SUBROUTINE xMULTIPLY_IN_PLACE( LEFT, M, N, U, LDU, C, LDC, WORK,
     $                               LWORK )
*
*     Overwrites the N-by-M matrix C by U' C if LEFT, and otherwise the
*     M-by-N matrix C by C U. U is N-by-N. LWORK >= N; C is taken in
*     panels as large as WORK holds. Cost: 2 M N**2.
*
      IMPLICIT NONE
      LOGICAL            LEFT
      INTEGER            M, N, LDU, LDC, LWORK
      SCALAR             U( LDU, * ), C( LDC, * ), WORK( * )
*
      INTEGER            K, WIDTH
*
      DO K = 1, M, LWORK / N
         WIDTH = MIN( LWORK / N, M-K+1 )
         IF( LEFT ) THEN
            CALL xGEMM( 'C', 'N', N, WIDTH, N, ONE, U, LDU, C( 1, K ),
     $                  LDC, ZERO, WORK, N )
            CALL xLACPY( 'A', N, WIDTH, WORK, N, C( 1, K ), LDC )
         ELSE
            CALL xGEMM( 'N', 'N', WIDTH, N, N, ONE, C( K, 1 ), LDC, U,
     $                  LDU, ZERO, WORK, WIDTH )
            CALL xLACPY( 'A', WIDTH, N, WORK, WIDTH, C( K, 1 ), LDC )
         END IF
      END DO
      END
