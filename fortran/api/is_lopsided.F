#include "symbols.h"
#include "thresholds.h"
      LOGICAL FUNCTION IS_LOPSIDED( M, N )
*
*     Whether a Sylvester equation of the orders M >= N is solved sooner
*     with its larger coefficient in Hessenberg form.
*
      IMPLICIT NONE
      INTEGER            M, N
*
      IS_LOPSIDED = M.GE.MAX( LOPSIDED_FROM, LOPSIDED_RATIO*N )
      END
