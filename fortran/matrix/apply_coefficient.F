#include "field.h"
      SUBROUTINE xAPPLY_COEFFICIENT( HOW, N, K, A, TOP, NORM, Y, LDY,
     $                               SPARE, WORK )
*
*     xTHIN_PRODUCT for a square A, whose 2-norm is about 2**TOP NORM.  Those
*     two are found if NORM is negative.
*
*     Workspace: N MAX( 2, K ) in SPARE, and N**2 in WORK.
*
      IMPLICIT NONE
      INTEGER            HOW, N, K, TOP, LDY
      DOUBLE PRECISION   NORM
      SCALAR             A( * ), Y( LDY, K ), SPARE( * ), WORK( * )
*
      INTEGER            xFAR_MAGNITUDE
      DOUBLE PRECISION   xNORM2_ESTIMATE
*
      IF( NORM.LT.0 ) THEN
         TOP = xFAR_MAGNITUDE( N, N, A )
         IF( TOP.EQ.0 ) THEN
            NORM = xNORM2_ESTIMATE( N, A, N, SPARE )
         ELSE
            CALL xLOAD( 0, N, N, A, 0, WORK )
            CALL xSHIFT( N, N, WORK, N, -TOP )
            NORM = xNORM2_ESTIMATE( N, WORK, N, SPARE )
         END IF
      END IF
      CALL xTHIN_PRODUCT( HOW, .FALSE., N, N, K, A, TOP, Y, LDY, SPARE )
      END
