#include "field.h"
#include "equation.h"
      SUBROUTINE xMOVED_STRIP( EQUATION, WHICH, NEGATED, JITTER, FIRST,
     $                         COUNT, W, WORK )
*
*     xCOEFFICIENT_STRIP for the adjoint of the coefficient WHICH, moved by a
*     few ulps if JITTER > 0.  The two sides of a Lyapunov equation move alike.
*
*     Workspace: MAX( M, N ) reals.
*
      IMPLICIT NONE
#include "arguments.h"
      LOGICAL            NEGATED
      INTEGER            WHICH, JITTER, FIRST, COUNT
      SCALAR             W( * ), WORK( * )
*
      INTEGER            K
*
      CALL xCOEFFICIENT_STRIP( EQUATION, -WHICH, NEGATED, FIRST, COUNT,
     $                         W )
      IF( JITTER.EQ.0 ) RETURN
      K = ABS( WHICH )
      CALL xJITTER( MERGE( M, N, K.LE.2 ), FIRST, FIRST + COUNT - 1,
     $              4*JITTER + MERGE( 2 - MOD( K, 2 ), K, IS_LYAPUNOV ),
     $              3, W, WORK )
      END
