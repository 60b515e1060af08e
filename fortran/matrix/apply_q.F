#include "field.h"
#include "tiles.h"
      SUBROUTINE xAPPLY_Q( OP, N, V, LDV, T, C, LDC, WORK )
*
*     C := op( Q ) C  for the square Q that xQR has left in V and T, where
*     OP is 'N' or ADJOINT.
*
*     Workspace: QR_WIDTH( N ) N.
*
      IMPLICIT NONE
      CHARACTER          OP
      INTEGER            N, LDV, LDC
      SCALAR             V( LDV, * ), T( * ), C( LDC, * ), WORK( * )
*
      INTEGER            I, K, NB
*
      NB = QR_WIDTH( N )
      IF( NB.EQ.1 ) THEN
         DO I = 1, N
            K = MERGE( N + 1 - I, I, OP.EQ.'N' )
            CALL xREFLECT_ROWS( N + 1 - K, N, V( K, K ), MERGE( T( K ),
     $                    CONJ( T( K ) ), OP.EQ.'N' ), C( K, 1 ), LDC )
         END DO
      ELSE
         CALL xAPPLY_PANELS( 'L', OP, N, N, N, NB, V, LDV, T, C, LDC,
     $                       WORK )
      END IF
      END
