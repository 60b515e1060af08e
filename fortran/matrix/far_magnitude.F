#include "mateq.h"
      INTEGER FUNCTION xFAR_MAGNITUDE( M, N, A )
*
*     The xMAGNITUDE of A if that is beyond the safe range, and otherwise 0.
*
      IMPLICIT NONE
      INTEGER            M, N
      SCALAR             A( M, N )
*
      INTEGER            xMAGNITUDE
*
      xFAR_MAGNITUDE = xMAGNITUDE( M, N, A, M )
      IF( ABS( xFAR_MAGNITUDE ).LE.SAFE_RANGE ) xFAR_MAGNITUDE = 0
      END
