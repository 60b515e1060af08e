#include "field.h"
      LOGICAL FUNCTION xHERMITIAN_STACK( N, COUNT, A, TOL, ROOT )
*
*     Whether xNEARLY_HERMITIAN holds for all of COUNT matrices.
*
      IMPLICIT NONE
      INTEGER            N, COUNT
      SCALAR             A( N, N, * )
      DOUBLE PRECISION   TOL, ROOT( * )
*
      LOGICAL            xNEARLY_HERMITIAN
      INTEGER            I
*
      xHERMITIAN_STACK = .FALSE.
      DO I = 1, COUNT
         IF( .NOT.xNEARLY_HERMITIAN( N, A( 1, 1, I ), TOL, ROOT ) )
     $      RETURN
      END DO
      xHERMITIAN_STACK = .TRUE.
      END
