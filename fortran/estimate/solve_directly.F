#include "mateq.h"
      SUBROUTINE SOLVE_DIRECTLY( N, S, SECOND, PLUS, R, X, ERROR, K )
*
*     Tries a GROUP of real equations  S1 X Sk' + PLUS S2 X Sl' = R,  where
*     k = SECOND and l = 3 - k, as linear systems.  X and R are symmetric, and
*     hold their upper triangles by columns.  R is destroyed.  Up to
*     DIRECT_ORDER this is over before a reduction has begun.
*
*     The ERROR of X is estimated by a second solve, for the residual plus a
*     bound on all rounding errors, under irregular weights.  That is as large
*     for a singular equation as for an inaccurate solution.  ERROR returns one
*     unless X is accurate beyond doubt.
*
*     Workspace: GROUP ( N**2 + N )**2 / 2 in K, best aligned to a cache line.
*
      IMPLICIT NONE
      INTEGER            N, SECOND
      DOUBLE PRECISION   S( GROUP, N, N, 2 ), PLUS, ERROR( GROUP ),
     $                   R( GROUP, N*( N+1 ) / 2 ),
     $                   X( GROUP, N*( N+1 ) / 2 ),
     $                   K( GROUP, N*( N+1 ) / 2, N*( N+1 ) / 2, 2 )
*
      DOUBLE PRECISION   GOLDEN, RANGE
      PARAMETER          ( GOLDEN = 0.6180339887498949D0,
     $                     RANGE = 2.0D0**( 2*SAFE_RANGE ) )
      LOGICAL            GOOD( GROUP )
      INTEGER            COL, I, J, L, ROW, SIZE,
     $                   PIVOTS( GROUP, MOST_UNKNOWNS )
      DOUBLE PRECISION   W, TOPK( GROUP ), TOPR( GROUP ), TOPX( GROUP ),
     $                   RECIPROCALS( GROUP, MOST_UNKNOWNS ),
     $                   Y( GROUP, MOST_UNKNOWNS ),
     $                   ROOT( GROUP, DIRECT_ORDER ),
     $                   U( GROUP, DIRECT_ORDER, 2 )
*
      SIZE = N*( N + 1 ) / 2
      CALL KRONECKER_MATRIX( N, S, SECOND, PLUS, K, TOPK )
      CALL ELIMINATE( SIZE, K, PIVOTS, RECIPROCALS )
      Y( :, 1:SIZE ) = R
      CALL APPLY_ELIMINATION( SIZE, K, PIVOTS, RECIPROCALS, Y, X )
      TOPX = 0
      DO COL = 1, SIZE
         TOPX = MAX( TOPX, ABS( X( :, COL ) ) )
         DO ROW = 1, SIZE
*GCC$ UNROLL 2
            DO L = 1, GROUP
               R( L, ROW ) = R( L, ROW ) -
     $                       X( L, COL )*K( L, ROW, COL, 2 )
            END DO
         END DO
      END DO
*
*     |X| is at most ROOT ROOT', and so a term is at most U U'.
*
      DO J = 1, N
         ROOT( :, J ) = SQRT( ABS( X( :, J*( J+1 ) / 2 ) ) )
         DO I = 1, J - 1
            ROW = I + J*( J-1 ) / 2
*GCC$ UNROLL 2
            DO L = 1, GROUP
               W = ABS( X( L, ROW ) ) / ( ROOT( L, I )*ROOT( L, J ) )
               W = SQRT( MAX( W, 1.0D0 ) )
               ROOT( L, I ) = W*ROOT( L, I )
               ROOT( L, J ) = W*ROOT( L, J )
            END DO
         END DO
      END DO
      DO I = 1, N
         U( :, I, : ) = 0
*GCC$ NOVECTOR
         DO J = 1, N
            U( :, I, 1 ) = U( :, I, 1 ) + ABS( S(:,I,J,1) )*ROOT( :, J )
            U( :, I, 2 ) = U( :, I, 2 ) + ABS( S(:,I,J,2) )*ROOT( :, J )
         END DO
      END DO
      ROW = 0
      TOPR = 0
      DO J = 1, N
*GCC$ NOVECTOR
         DO I = 1, J
            ROW = ROW + 1
            TOPR = MAX( TOPR, ABS( R( :, ROW ) ) )
            W = ROW*ROW*GOLDEN
            W = W - INT( W ) - 0.5D0
            R( :, ROW ) = R( :, ROW ) + ( W + SIGN( 0.5D0, W ) )*EPS*
     $                    ( U( :, I, 1 )*U( :, J, SECOND ) +
     $                      U( :, I, 2 )*U( :, J, 3-SECOND ) )
         END DO
      END DO
      CALL APPLY_ELIMINATION( SIZE, K, PIVOTS, RECIPROCALS, R, Y )
*
      GOOD = TOPR.LE.4*EPS*TOPK*TOPX .AND. TOPK.LT.RANGE .AND.
     $       TOPK.GT.1 / RANGE
      ERROR = 0
      DO J = 1, N
         GOOD = GOOD .AND. ROOT( :, J ).GT.1 / RANGE .AND.
     $          ROOT( :, J ).LT.RANGE
*GCC$ NOVECTOR
         DO I = 1, J
            TOPX = ABS( Y( :, I+J*( J-1 ) / 2 ) ) /
     $             ( ROOT( :, I )*ROOT( :, J ) )
            GOOD = GOOD .AND. TOPX.LE.0.5D0**DIRECT_ERROR
            ERROR = MAX( ERROR, TOPX )
         END DO
      END DO
      WHERE( .NOT.GOOD ) ERROR = 1
      END
