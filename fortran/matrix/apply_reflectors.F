#include "field.h"
      SUBROUTINE xAPPLY_REFLECTORS( OP, M, N, V, LDV, TAU, C, LDC )
*
*     C := op( Q ) C  for an M x N matrix, where OP is 'N' or the adjoint.
*     Q is the product of the M reflectors that stand in TAU and below the
*     diagonal of V.  They are taken one at a time, which suits a small M or N.
*
      IMPLICIT NONE
      CHARACTER          OP
      INTEGER            M, N, LDV, LDC
      SCALAR             V( LDV, * ), TAU( M ), C( LDC, * )
*
      INTEGER            I, K
*
      DO I = 1, M
         K = MERGE( M + 1 - I, I, OP.EQ.'N' )
         CALL xREFLECT_ROWS( M + 1 - K, N, V( K, K ), MERGE( TAU( K ),
     $                  CONJ( TAU( K ) ), OP.EQ.'N' ), C( K, 1 ), LDC )
      END DO
      END
