#include "mateq.h"
      DOUBLE PRECISION FUNCTION xLARGEST( M, N, A, LDA )
*
*     The largest real or imaginary part in the M x N matrix A, in
*     magnitude; NaN if there is one.
*
      IMPLICIT NONE
      INTEGER            M, N, LDA
      SCALAR             A( * )
*
      INTEGER*8          COLUMNS, I, J, ROWS, TOP
*
*     Magnitudes are ordered as their bit patterns are, with NaN last,
*     and a maximum of integers is free to be vectorised.  A matrix without
*     gaps is one long column.
*
      COLUMNS = MERGE( 1, N, LDA.EQ.M )
      ROWS = M*INT( MERGE( N, 1, LDA.EQ.M ), 8 )
      TOP = 0
      DO J = 0, COLUMNS - 1
         DO I = J*LDA + 1, J*LDA + ROWS
            TOP = MAX( TOP, TRANSFER( ABS( DBLE( A( I ) ) ), TOP ) )
#ifdef COMPLEX_FIELD
            TOP = MAX( TOP, TRANSFER( ABS( DIMAG( A( I ) ) ), TOP ) )
#endif
         END DO
      END DO
      xLARGEST = TRANSFER( TOP, 1.0D0 )
      END
