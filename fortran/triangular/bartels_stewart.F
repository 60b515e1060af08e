#include "field.h"
#include "tiles.h"
      SUBROUTINE xBARTELS_STEWART( M, N, HERMITIAN, LEFT, RIGHT, WEIGHT,
     $                             L, LDL, R, LDR, X, LDX, BIG, SHIFT,
     $                             WORK )
*
*     Solves the triangular equation behind every Lyapunov, Stein and
*     Sylvester equation,
*
*         w1 L1 X R1' + w2 L2 X R2' = 2**(-SHIFT) C.
*
*     Lk is L( :, :, LEFT( K ) ) and Rk is R( :, :, RIGHT( K ) ), where
*     position 1 is upper quasitriangular, position 2 upper triangular,
*     and position 0 stands for the identity.  LEFT( 1 ) = 1.
*
*     X, M x N, overwrites C.  SHIFT >= 0 keeps its entries below BIG.
*     If HERMITIAN, so are the operator and C, which is stored in full;
*     then only the lower tiles are solved for and mirrored.
*
*     A tile needs those below it and those to its right.  So a few columns
*     of tiles rise at once, each in a lane of the workspace and a step behind
*     its right neighbour.  The caller's team shares the tiles of a step.
*
*     Workspace: from TILE_SPACE.  Cost: M N ( M + N ), twice that with
*     four coefficients, and half if HERMITIAN; nearly all in xGEMM.
*
      IMPLICIT NONE
      LOGICAL            HERMITIAN
      INTEGER            M, N, LEFT( 2 ), RIGHT( 2 ), LDL, LDR, LDX,
     $                   SHIFT
      DOUBLE PRECISION   WEIGHT( 2 ), BIG
      SCALAR             L( LDL, LDL, * ), R( LDR, LDR, * ),
     $                   X( LDX, * ), WORK( * )
*
      INTEGER            AHEAD, COUNT, FIRST, I, J, K, LANE, LENGTH,
     $                   MT, NT, STEP, USED, W, xTILE_EDGE,
     $                   NEXT( 0:MOST_LANES-1 ), PLAN( TILE_PLAN ),
     $                   TILES( 6, MOST_LANES )
      EXTERNAL           xTILE_JOB
#define I1 TILES(FIRST_ROW,K)
#define I2 TILES(ROW_AFTER,K)
#define J1 TILES(FIRST_COLUMN,K)
#define J2 TILES(COLUMN_AFTER,K)
*
      PLAN = (/ M, N, LDL, LDR, LDX, MERGE( 1, 0, HERMITIAN ), LEFT,
     $       RIGHT /)
      SHIFT = 0
      MT = ( M + TILE - 1 ) / TILE
      NT = ( N + TILE - 1 ) / TILE
      USED = LANES( N )
      LENGTH = LANE_SPACE( M, PACKED( M ), PACKED( N ) )
      W = 1 + TO_LINE( WORK( 1 ) )
      NEXT( 0:USED-1 ) = MT
*
*     FIRST is the last column that is not finished.
*
      FIRST = NT
      DO WHILE( FIRST.GE.1 )
         COUNT = 0
         AHEAD = 0
         DO J = FIRST, MAX( 1, FIRST + 1 - USED ), -1
            LANE = MOD( J, USED )
            I = NEXT( LANE )
            IF( I.GT.AHEAD ) THEN
               COUNT = COUNT + 1
               K = COUNT
               I1 = xTILE_EDGE( M, L, LDL, MT, I )
               I2 = xTILE_EDGE( M, L, LDL, MT, I + 1 )
               J1 = xTILE_EDGE( N, R, LDR, NT, J )
               J2 = xTILE_EDGE( N, R, LDR, NT, J + 1 )
               TILES( LANE_AT, K ) = W + LANE*LENGTH
               NEXT( LANE ) = I - 1
            END IF
            AHEAD = I
         END DO
         CALL RUN_JOBS( xTILE_JOB, COUNT, PLAN, TILES, WEIGHT, BIG, L,
     $                  R, X, WORK )
*
*        If a tile had to be scaled, everything else follows it.
*
         DO K = 1, COUNT
            STEP = TILES( TILE_SHIFT, K )
            IF( STEP.EQ.0 ) CYCLE
            SHIFT = SHIFT + STEP
            CALL xSHIFT( M, J1 - 1, X, LDX, -STEP )
            CALL xSHIFT( I1 - 1, J2 - J1, X( 1, J1 ), LDX, -STEP )
            IF( I2.LE.M ) CALL xSHIFT( M + 1 - I2, J2 - J1, X( I2, J1 ),
     $                                 LDX, -STEP )
            IF( J2.LE.N ) CALL xSHIFT( M, N + 1 - J2, X( 1, J2 ), LDX,
     $                                 -STEP )
            DO LANE = 0, USED - 1
               J = W + LANE*LENGTH
               I = MERGE( I2, 1, J.EQ.TILES( LANE_AT, K ) )
               CALL xSHIFT( M + 1 - I, 2*PACKED( N ), WORK( J+I-1 ), M,
     $                      -STEP )
            END DO
         END DO
*
         LANE = MOD( FIRST, USED )
         IF( NEXT( LANE ).LT.MERGE( FIRST, 1, HERMITIAN ) ) THEN
            NEXT( LANE ) = MT
            FIRST = FIRST - 1
         END IF
      END DO
      END
