#include "field.h"
      SUBROUTINE xNORM_STACK( KIND, M, N, COUNT, A, NORMS, WORK )
*
*     For COUNT matrices, the largest entry (KIND = 'M'), the Frobenius
*     norm ('F'), or a lower bound on the 2-norm of a square one ('2').
*
*     Workspace: 2 N.
*
      IMPLICIT NONE
      CHARACTER          KIND
      INTEGER            M, N, COUNT
      SCALAR             A( M, N, * ), WORK( * )
      DOUBLE PRECISION   NORMS( * )
*
      INTEGER            I
      DOUBLE PRECISION   xFROBENIUS, xLARGEST, xNORM2_ESTIMATE
*
      DO I = 1, COUNT
         IF( KIND.EQ.'M' ) THEN
            NORMS( I ) = xLARGEST( M, N, A( 1, 1, I ), M )
         ELSE IF( KIND.EQ.'2' ) THEN
            NORMS( I ) = xNORM2_ESTIMATE( N, A( 1, 1, I ), N, WORK )
         ELSE
            NORMS( I ) = xFROBENIUS( M, N, A( 1, 1, I ), M )
         END IF
      END DO
      END
