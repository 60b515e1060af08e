#include "field.h"
      SUBROUTINE xADD_CORRECTION( N, D, X, XLOW, WITH_LOW )
*
*     X + XLOW := X + XLOW + D  for N entries, where X is that sum, rounded.
*     Unless WITH_LOW, XLOW is zero on entry, and is not read.
*
      IMPLICIT NONE
      LOGICAL            WITH_LOW
      INTEGER            N
      SCALAR             D( N ), X( N ), XLOW( N )
*
      INTEGER            I
      SCALAR             SUM
*
      IF( .NOT.WITH_LOW ) CALL xLASET( 'F', N, 1, ZERO, ZERO, XLOW, N )
      CALL xACCUMULATE( N, ONE, D, X, XLOW )
      DO I = 1, MERGE( N, 0, WITH_LOW )
         SUM = X( I ) + XLOW( I )
         XLOW( I ) = XLOW( I ) - ( SUM - X( I ) )
         X( I ) = SUM
      END DO
      END
