#include "mateq.h"
      SUBROUTINE xAPPLY_Q( SIDE, OP, N, K, V, LDV, T, C, LDC, WORK )
*
*     C := op( Q ) C if SIDE = 'L', or C := C op( Q ), for the Q of order N that
*     xQR has left in V and T.  OP is 'N' or 'C', and C has K other lines.
*
*     Workspace: QR_WIDTH( N ) N.
*
      IMPLICIT NONE
      CHARACTER          SIDE, OP
      INTEGER            N, K, LDV, LDC
      SCALAR             V( LDV, * ), T( * ), C( LDC, * ), WORK( * )
*
      LOGICAL            LEFT
      INTEGER            I, J, L, LAST, NB
      SCALAR             TAU
*
      LEFT = SIDE.EQ.'L'
      NB = QR_WIDTH( N )
      LAST = ( N - 1 ) / NB*NB
      DO I = 0, LAST, NB
         J = 1 + MERGE( LAST - I, I, LEFT .EQV. OP.EQ.'N' )
         L = N + 1 - J
         TAU = MERGE( T( J ), CONJ( T( J ) ), OP.EQ.'N' )
         IF( NB.GT.1 ) THEN
            CALL xAPPLY_PANEL( SIDE, OP, MERGE( L, K, LEFT ),
     $           MERGE( K, L, LEFT ), MIN( NB, L ), V( J, J ), LDV,
     $           T( 1+( J-1 )*NB ), NB, C( MERGE( J, 1, LEFT ),
     $           MERGE( 1, J, LEFT ) ), LDC, WORK, N )
         ELSE IF( LEFT ) THEN
            CALL xREFLECT_ROWS( L, K, V( J, J ), TAU, C( J, 1 ), LDC )
         ELSE
            CALL xREFLECT_COLUMNS( K, L, V( J, J ), TAU, C( 1, J ),
     $                             LDC )
         END IF
      END DO
      END
