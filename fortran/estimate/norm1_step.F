#include "mateq.h"
      SUBROUTINE NORM1_STEP( N, V, X, ISIGN, EST, KASE, STATE )
*
*     One step of LAPACK's estimator of a 1-norm, for callers outside
*     Fortran.  The arguments are those of DLACN2.
*
      IMPLICIT NONE
      INTEGER            N, ISIGN( * ), KASE, STATE( 3 )
      DOUBLE PRECISION   V( * ), X( * ), EST
*
      CALL DLACN2( N, V, X, ISIGN, EST, KASE, STATE )
      END
