#include "mateq.h"
      SUBROUTINE xCOUPLED_TILE( DUAL, M, N, WEIGHT, L, R, X, TOP,
     $                          BOTTOM, FIRST, LAST, BIG, SHIFT, LB,
     $                          RB )
*
*     Solves the tile with rows TOP to BOTTOM and columns FIRST to LAST
*     of the equations of xCOUPLED_TILES.  Any scaling is applied to all
*     of X and added to SHIFT.
*
*     Workspace: 8 for each row of the tile in LB, and for each column
*     in RB.
*
      IMPLICIT NONE
      LOGICAL            DUAL
      INTEGER            M, N, TOP, BOTTOM, FIRST, LAST, SHIFT
      DOUBLE PRECISION   WEIGHT( 2, 2 ), BIG
      SCALAR             L( M, M, 2 ), R( N, N, 2 ), X( M, N, 2 ),
     $                   LB( 2, 2, 2, * ), RB( 2, 2, 2, * )
*
      INTEGER            I, IB, I1, I2, J, JB, J1, J2, K, MB, NB, STEP,
     $                   BOTH( 2 ), LEDGE( TILE_MAX ), REDGE( TILE_MAX )
      SCALAR             Y( 2, 2, 2 )
      DATA               BOTH / 1, 2 /
*
      CALL xTILE_BLOCKS( BOTTOM - TOP + 1, BOTH, WEIGHT( 1, 1 ),
     $                   L( TOP, TOP, 1 ), M, MB, LEDGE, LB )
      CALL xTILE_BLOCKS( LAST - FIRST + 1, BOTH, WEIGHT( 1, 2 ),
     $                   R( FIRST, FIRST, 1 ), N, NB, REDGE, RB )
      DO J = 1, NB
         JB = J
         IF( DUAL ) JB = NB + 1 - J
         J1 = FIRST + REDGE( JB ) - 1
         J2 = FIRST + REDGE( JB+1 ) - 2
         DO I = 1, MB
            IB = MB + 1 - I
            IF( DUAL ) IB = I
            I1 = TOP + LEDGE( IB ) - 1
            I2 = TOP + LEDGE( IB+1 ) - 2
            DO K = 1, 2
               Y( 1, 1, K ) = X( I1, J1, K )
               Y( 2, 1, K ) = X( I2, J1, K )
               Y( 1, 2, K ) = X( I1, J2, K )
               Y( 2, 2, K ) = X( I2, J2, K )
            END DO
            CALL xCOUPLED_BLOCK( DUAL, LB( 1, 1, 1, IB ),
     $                           RB( 1, 1, 1, JB ), Y, BIG, STEP )
            IF( STEP.GT.0 ) CALL xSHIFT( M, 2*N, X, M, -STEP )
            SHIFT = SHIFT + STEP
            DO K = 1, 2
               X( I2, J2, K ) = Y( 2, 2, K )
               X( I1, J2, K ) = Y( 1, 2, K )
               X( I2, J1, K ) = Y( 2, 1, K )
               X( I1, J1, K ) = Y( 1, 1, K )
            END DO
            CALL xCOUPLED_UPDATE( 'L', DUAL, M, N, WEIGHT( 1, 1 ), L, X,
     $                            TOP, BOTTOM, I1, I2, J1, J2 )
         END DO
         CALL xCOUPLED_UPDATE( 'R', DUAL, M, N, WEIGHT( 1, 2 ), R, X,
     $                         FIRST, LAST, TOP, BOTTOM, J1, J2 )
      END DO
      END
