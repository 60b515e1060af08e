#include "mateq.h"
      SUBROUTINE xAXPY( N, ALPHA, X, INCX, Y, INCY )
*
*     Y := Y + ALPHA X,  as in the BLAS, for positive increments.  OpenBLAS would
*     wake its threads for more than 10000 entries.
*
      IMPLICIT NONE
      INTEGER            N, INCX, INCY
      SCALAR             ALPHA, X( INCX, * ), Y( INCY, * )
*
      INTEGER            I
*
      IF( ALPHA.EQ.ZERO ) RETURN
      DO I = 1, N
         Y( 1, I ) = Y( 1, I ) + ALPHA*X( 1, I )
      END DO
      END
