#include "mateq.h"
      SUBROUTINE xCOUPLED_TILES( DUAL, M, N, WEIGHT, L, R, X, BIG,
     $                           SHIFT, WORK )
*
*     Solves the coupled triangular equations
*
*         w(k,1) Lk X1 + w(k,2) X2 Rk = 2**(-SHIFT) Ck,   k = 1, 2,
*
*     or, if DUAL, their adjoint
*
*         sum of w(k,1) Lk' Xk = 2**(-SHIFT) C1,
*         sum of w(k,2) Xk Rk' = 2**(-SHIFT) C2,
*
*     where (L1, L2) and (R1, R2) are in generalized Schur form.  X
*     overwrites C, and SHIFT >= 0 keeps its entries below BIG.
*
*     Workspace: 8 ( PACKED( M ) + PACKED( N ) ), within TILE_SPACE.
*     Cost: 2 M N ( M + N ), nearly all in xGEMM.
*
      IMPLICIT NONE
      LOGICAL            DUAL
      INTEGER            M, N, SHIFT
      DOUBLE PRECISION   WEIGHT( 2, 2 ), BIG
      SCALAR             L( M, M, 2 ), R( N, N, 2 ), X( M, N, 2 ),
     $                   WORK( 8, * )
*
      INTEGER            I, IT, I1, I2, J, JT, J1, J2, MT, NT,
     $                   xTILE_EDGE
*
      SHIFT = 0
      MT = ( M + TILE - 1 ) / TILE
      NT = ( N + TILE - 1 ) / TILE
      DO J = 1, NT
         JT = J
         IF( DUAL ) JT = NT + 1 - J
         J1 = xTILE_EDGE( N, R, N, NT, JT )
         J2 = xTILE_EDGE( N, R, N, NT, JT + 1 ) - 1
         DO I = 1, MT
            IT = MT + 1 - I
            IF( DUAL ) IT = I
            I1 = xTILE_EDGE( M, L, M, MT, IT )
            I2 = xTILE_EDGE( M, L, M, MT, IT + 1 ) - 1
            CALL xCOUPLED_TILE( DUAL, M, N, WEIGHT, L, R, X, I1, I2, J1,
     $                          J2, BIG, SHIFT, WORK,
     $                          WORK( 1, PACKED( M )+1 ) )
            CALL xCOUPLED_UPDATE( 'L', DUAL, M, N, WEIGHT( 1, 1 ), L, X,
     $                            1, M, I1, I2, J1, J2 )
         END DO
         CALL xCOUPLED_UPDATE( 'R', DUAL, M, N, WEIGHT( 1, 2 ), R, X, 1,
     $                         N, 1, M, J1, J2 )
      END DO
      END
