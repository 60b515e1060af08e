#include "field.h"
#include "record.h"
#include "equation.h"
#include "thresholds.h"
      LOGICAL FUNCTION SOLVE_DIRECTLY( N, EQ, A, E, C, X, K )
*
*     Tries a real Lyapunov or Stein equation of order at most DIRECT_ORDER
*     as a linear system for the upper triangle of its symmetric solution X.
*     At these orders that is over before a reduction has begun.
*
*     The result is true only if X passes without a doubt.  Its error is
*     estimated by a second solve, for the residual plus a bound on all
*     rounding errors, under irregular weights.  That is as large for a
*     singular equation as for an inaccurate solution.
*
*     Workspace: 2 ( L + 3 ) L in K, where L = N ( N + 1 ) / 2.
*
      IMPLICIT NONE
      INTEGER            N, EQ( EQ_LENGTH )
      DOUBLE PRECISION   A( * ), E( * ), C( * ), X( N, N ),
     $                   K( ( N*( N+1 )/2+3 ) / 4*4, N*( N+1 ) / 2, 2 )
*
      INTEGER            MOST
      PARAMETER          ( MOST = DIRECT_ORDER*( DIRECT_ORDER+1 ) / 2 )
      DOUBLE PRECISION   GOLDEN, RANGE
      PARAMETER          ( GOLDEN = 0.6180339887498949D0,
     $                     RANGE = 2.0D0**( 2*SAFE_RANGE ) )
      LOGICAL            GOOD
      INTEGER            COL, I, J, LD, P, Q, ROW, SECOND, SIZE,
     $                   PIVOTS( MOST )
      DOUBLE PRECISION   PLUS, TOPK, TOPR, TOPX, W, R( MOST+3 ),
     $                   RHS( MOST+3 ), Y( MOST ), RECIPROCALS( MOST ),
     $                   ROOT( DIRECT_ORDER ),
     $                   S( DIRECT_ORDER, DIRECT_ORDER, 2 ),
     $                   U( DIRECT_ORDER, 2 )
*
*     The terms are  S1 X Sk' + PLUS S2 X Sl',  with k = SECOND and l = 3 - k.
*
      SECOND = MERGE( 1, 2, IS_DISCRETE )
      PLUS = EQ( AT_SIGN )
      SIZE = N*( N + 1 ) / 2
      LD = ( SIZE + 3 ) / 4*4
      P = MERGE( N, 1, BTEST( EQ( AT_STORED ), 0 ) )
      Q = MERGE( N, 1, BTEST( EQ( AT_STORED+1 ), 0 ) )
      W = MERGE( -0.5D0, 0.5D0,
     $           IAND( EQ( AT_STORED+4 ), NEGATE_IT ).NE.0 )
      R = 0
      RHS = 0
      ROW = 0
      DO J = 1, N
*GCC$ NOVECTOR
         DO I = 1, N
            S( I, J, 1 ) = A( 1+( I-1 )*P+( J-1 )*( N+1-P ) )
            S( I, J, 2 ) = MERGE( 1, 0, I.EQ.J )
            IF( EQ( AT_PENCILS ).NE.0 )
     $         S( I, J, 2 ) = E( 1+( I-1 )*Q+( J-1 )*( N+1-Q ) )
            IF( I.GT.J ) CYCLE
            ROW = ROW + 1
            R( ROW ) = W*C( I+( J-1 )*N ) + W*C( J+( I-1 )*N )
            RHS( ROW ) = R( ROW )
         END DO
      END DO
      CALL KRONECKER_MATRIX( N, S, DIRECT_ORDER, SECOND, PLUS, K, LD,
     $                       TOPK )
      CALL ELIMINATE( SIZE, K, LD, PIVOTS, RECIPROCALS )
      CALL APPLY_ELIMINATION( SIZE, K, LD, PIVOTS, RECIPROCALS, RHS, Y )
*
      COL = 0
      TOPX = 0
      DO Q = 1, N
*GCC$ NOVECTOR
         DO P = 1, Q
            COL = COL + 1
            X( P, Q ) = Y( COL ) + 0
            X( Q, P ) = X( P, Q )
            TOPX = MAX( TOPX, ABS( Y( COL ) ) )
            DO ROW = 1, LD / 4*4
               R( ROW ) = R( ROW ) - Y( COL )*K( ROW, COL, 2 )
            END DO
         END DO
      END DO
*
*     |X| is at most ROOT ROOT', and so a term is at most U U'.
*
*GCC$ NOVECTOR
      DO J = 1, N
         ROOT( J ) = SQRT( ABS( X( J, J ) ) )
      END DO
      DO J = 2, N
         DO I = 1, J - 1
            IF( ABS( X( I, J ) ).GT.ROOT( I )*ROOT( J ) ) THEN
               W = SQRT( ABS( X( I, J ) ) / ( ROOT( I )*ROOT( J ) ) )
               ROOT( I ) = W*ROOT( I )
               ROOT( J ) = W*ROOT( J )
            END IF
         END DO
      END DO
*GCC$ NOVECTOR
      DO I = 1, N
         U( I, 1 ) = 0
         U( I, 2 ) = 0
*GCC$ NOVECTOR
         DO J = 1, N
            U( I, 1 ) = U( I, 1 ) + ABS( S( I, J, 1 ) )*ROOT( J )
            U( I, 2 ) = U( I, 2 ) + ABS( S( I, J, 2 ) )*ROOT( J )
         END DO
      END DO
      ROW = 0
      TOPR = 0
      DO J = 1, N
*GCC$ NOVECTOR
         DO I = 1, J
            ROW = ROW + 1
            TOPR = MAX( TOPR, ABS( R( ROW ) ) )
            W = ROW*ROW*GOLDEN
            W = W - INT( W ) - 0.5D0
            R( ROW ) = R( ROW ) + ( W + SIGN( 0.5D0, W ) )*EPS*
     $                 ( U( I, 1 )*U( J, SECOND ) +
     $                   U( I, 2 )*U( J, 3-SECOND ) )
         END DO
      END DO
      CALL APPLY_ELIMINATION( SIZE, K, LD, PIVOTS, RECIPROCALS, R, Y )
*
      GOOD = TOPR.LE.4*EPS*TOPK*TOPX .AND. TOPK.LT.RANGE .AND.
     $       TOPK.GT.1 / RANGE
      ROW = 0
      DO J = 1, N
         GOOD = GOOD .AND. ROOT( J ).GT.1 / RANGE .AND.
     $          ROOT( J ).LT.RANGE
*GCC$ NOVECTOR
         DO I = 1, J
            ROW = ROW + 1
            GOOD = GOOD .AND. ABS( Y( ROW ) ).LE.
     $             0.5D0**DIRECT_ERROR*ROOT( I )*ROOT( J )
         END DO
      END DO
      SOLVE_DIRECTLY = GOOD
      END
