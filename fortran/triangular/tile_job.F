#include "field.h"
#include "tiles.h"
      SUBROUTINE xTILE_JOB( JOB, WORKER, PLAN, TILES, WEIGHT, BIG, L, R,
     $                      X, WORK )
*
*     Solves for the tile number JOB of a step of xBARTELS_STEWART, and writes
*     only to that tile, to the mirror image of its column, and to its lane.
*
*     The lane begins with the brackets  Wk = wk X Rk'  of the tile's columns,
*     which are complete below the tile.  The rest is for xTILE_SOLVE.
*
      IMPLICIT NONE
      INTEGER            JOB, WORKER, PLAN( TILE_PLAN ), TILES( 6, * )
      DOUBLE PRECISION   WEIGHT( 2 ), BIG
      SCALAR             L( PLAN( 3 ), PLAN( 3 ), * ),
     $                   R( PLAN( 4 ), PLAN( 4 ), * ),
     $                   X( PLAN( 5 ), * ), WORK( * )
*
      LOGICAL            ON_DIAGONAL
      INTEGER            I, I1, I2, J1, J2, K, LB, LDL, LDR, LDX, LEFT,
     $                   LP, M, MP, N, NP, RB, RIGHT, RP, W, XP
      W( I, K ) = TILES( LANE_AT, JOB ) + I - 1 + ( K - 1 )*M*NP
*
      IF( WORKER.LT.0 ) RETURN
      M = PLAN( 1 )
      N = PLAN( 2 )
      LDL = PLAN( 3 )
      LDR = PLAN( 4 )
      LDX = PLAN( 5 )
      I1 = TILES( FIRST_ROW, JOB )
      I2 = TILES( ROW_AFTER, JOB )
      J1 = TILES( FIRST_COLUMN, JOB )
      J2 = TILES( COLUMN_AFTER, JOB )
      MP = PACKED( M )
      NP = PACKED( N )
*
      ON_DIAGONAL = PLAN( 6 ).NE.0 .AND. I1.EQ.J1
      IF( ON_DIAGONAL .AND. J2.LE.N ) CALL xADJOINT_COPY( N + 1 - J2,
     $   J2 - J1, X( J2, J1 ), LDX, X( J1, J2 ), LDX )
      DO K = 1, 2
         LEFT = PLAN( 6+K )
         RIGHT = PLAN( 8+K )
         IF( RIGHT.GT.0 .AND. J2.LE.N ) THEN
            CALL xGEMM( 'N', 'C', I2 - I1, J2 - J1, N + 1 - J2,
     $                  AS_SCALAR( WEIGHT( K ) ), X( I1, J2 ), LDX,
     $                  R( J1, J2, RIGHT ), LDR, ZERO,
     $                  WORK( W( I1, K ) ), M )
         ELSE
            CALL xLASET( 'F', I2 - I1, J2 - J1, ZERO, ZERO,
     $                   WORK( W( I1, K ) ), M )
         END IF
         IF( LEFT.GT.0 .AND. I2.LE.M ) CALL xGEMM( 'N', 'N', I2 - I1,
     $      J2 - J1, M + 1 - I2, -ONE, L( I1, I2, LEFT ), LDL,
     $      WORK( W( I2, K ) ), M, ONE, X( I1, J1 ), LDX )
      END DO
*
      XP = W( 1, 3 )
      LP = XP + MP*( NP + 3 )
      RP = LP + 2*MP*MP
      LB = RP + 2*NP*( NP + 3 )
      RB = LB + 8*MP
      CALL xTILE_SOLVE( I2 - I1, J2 - J1, ON_DIAGONAL, PLAN( 7 ),
     $                  PLAN( 9 ), WEIGHT, L( I1, I1, 1 ), LDL,
     $                  R( J1, J1, 1 ), LDR, X( I1, J1 ), LDX,
     $                  WORK( W( I1, 1 ) ), M, BIG,
     $                  TILES( TILE_SHIFT, JOB ), MP, NP, WORK( XP ),
     $                  WORK( LP ), WORK( RP ), WORK( LB ), WORK( RB ) )
      END
