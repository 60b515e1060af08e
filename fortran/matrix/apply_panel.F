#include "mateq.h"
      SUBROUTINE xAPPLY_PANEL( SIDE, OP, M, N, K, V, LDV, T, LDT, C,
     $                         LDC, WORK, LENGTH )
*
*     C := op( H ) C if SIDE = 'L', or C := C op( H ), for an M x N matrix and
*     H = I - V T V' from xJOIN_REFLECTORS.  OP is 'N' or 'C'.  V is restored.
*
*     Workspace: K LENGTH, where LENGTH >= K + 2; more makes the strips of C wider.
*
      IMPLICIT NONE
      CHARACTER          SIDE, OP
      INTEGER            M, N, K, LDV, LDT, LDC, LENGTH
      SCALAR             V( LDV, * ), T( LDT, * ), C( LDC, * ),
     $                   WORK( K, LENGTH )
*
      INTEGER            I, L, LINES, W, WIDTH, Y
*
      CALL xLACPY( 'U', K, K, V, LDV, WORK, K )
      CALL xLASET( 'U', K, K, ZERO, ONE, V, LDV )
      LINES = MERGE( N, M, SIDE.EQ.'L' )
      WIDTH = EVENLY( LINES, ( LENGTH - K ) / 2 )
      W = K + 1
      Y = W + WIDTH
      DO I = 1, LINES, WIDTH
         L = MIN( WIDTH, LINES + 1 - I )
         IF( SIDE.EQ.'L' ) THEN
            CALL xGEMM( 'C', 'N', L, K, M, ONE, C( 1, I ), LDC, V, LDV,
     $                  ZERO, WORK( 1, W ), L )
            CALL xGEMM( 'N', MERGE( 'C', 'N', OP.EQ.'N' ), L, K, K, ONE,
     $                  WORK( 1, W ), L, T, LDT, ZERO, WORK( 1, Y ), L )
            CALL xGEMM( 'N', 'C', M, L, K, -ONE, V, LDV, WORK( 1, Y ),
     $                  L, ONE, C( 1, I ), LDC )
         ELSE
            CALL xGEMM( 'N', 'N', L, K, N, ONE, C( I, 1 ), LDC, V, LDV,
     $                  ZERO, WORK( 1, W ), L )
            CALL xGEMM( 'N', OP, L, K, K, ONE, WORK( 1, W ), L, T, LDT,
     $                  ZERO, WORK( 1, Y ), L )
            CALL xGEMM( 'N', 'C', L, N, K, -ONE, WORK( 1, Y ), L, V,
     $                  LDV, ONE, C( I, 1 ), LDC )
         END IF
      END DO
      CALL xLACPY( 'U', K, K, WORK, K, V, LDV )
      END
