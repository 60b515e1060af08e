#include "field.h"
#include "equation.h"
      SUBROUTINE xCOEFFICIENT( EQUATION, WHICH, NEGATED, W )
*
*     W := A, E, B, F, C or H for WHICH = 1 to 6, or its adjoint for -1 to
*     -6; and minus that if NEGATED.
*
      IMPLICIT NONE
#include "arguments.h"
      LOGICAL            NEGATED
      INTEGER            WHICH
      SCALAR             W( * )
*
      CALL xCOEFFICIENT_STRIP( EQUATION, WHICH, NEGATED, 1, HUGE( N ),
     $                         W )
      END
