#include "mateq.h"
      LOGICAL FUNCTION xNEARLY_HERMITIAN( N, A, TOL, ROOT )
*
*     Whether xHERMITIAN_WITHIN holds with the square roots of the diagonal
*     entries for sizes.  Scaling rows and columns alike does not change that.
*
*     Workspace: N reals in ROOT.
*
      IMPLICIT NONE
      INTEGER            N
      SCALAR             A( N, * )
      DOUBLE PRECISION   TOL, ROOT( * )
*
      LOGICAL            xHERMITIAN_WITHIN
      INTEGER            I
*
      DO I = 1, N
         ROOT( I ) = 0
         IF( TOL.GT.0 ) ROOT( I ) = SQRT( ABS1( A( I, I ) ) )
      END DO
      xNEARLY_HERMITIAN = xHERMITIAN_WITHIN( N, A, TOL, ROOT )
      END
