#include "mateq.h"
      INTEGER FUNCTION xMAGNITUDE( M, N, A, LDA )
*
*     The least K such that all parts of the M x N matrix A are below
*     2**K in magnitude: NO_EXPONENT for a zero matrix, and its negative
*     for one that is not finite.
*
      IMPLICIT NONE
      INTEGER            M, N, LDA
      SCALAR             A( LDA, * )
*
      DOUBLE PRECISION   TOP, xLARGEST
*
      TOP = xLARGEST( M, N, A, LDA )
      IF( TOP.EQ.0 ) THEN
         xMAGNITUDE = NO_EXPONENT
      ELSE IF( TOP.LT.TINY( TOP ) ) THEN
         xMAGNITUDE = EXPONENT( TOP )
      ELSE IF( TOP.LE.HUGE( TOP ) ) THEN
         xMAGNITUDE = EXPONENT_OF( TOP )
      ELSE
         xMAGNITUDE = -NO_EXPONENT
      END IF
      END
