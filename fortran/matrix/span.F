#include "mateq.h"
      INTEGER FUNCTION SPAN( N, K )
*
*     The largest of N integers less the smallest.
*
      IMPLICIT NONE
      INTEGER            N, K( N )
*
      SPAN = MAXVAL( K ) - MINVAL( K )
      END
