#include "mateq.h"
      SUBROUTINE BALANCE_PENCIL( N, THOROUGH, P, ROWS, COLS, SUMS )
*
*     Exponents of the diagonal equivalence that gives all rows and all
*     columns of  a P1 + b P2  the same sum, for the non-negative matrices
*     Pk = P( :, :, K ): Sinkhorn's iteration, as Lemonnier and Van Dooren
*     (2006) use it.  They are zero if the pencil is balanced well enough.
*     P is destroyed.  THOROUGH asks for many more sweeps.
*
*     The weights a and b are iterated on too, which makes the result
*     independent of the unit of time.  Each matrix gets a share of the
*     total that its nonzero lines are able to carry.
*
*     Workspace: 4 N.
*
      IMPLICIT NONE
      LOGICAL            THOROUGH
      INTEGER            N, ROWS( N ), COLS( N )
      DOUBLE PRECISION   P( N, N, 2 ), SUMS( N, 4 )
*
      LOGICAL            UNEVEN, IS_BALANCED
      INTEGER            I, J, K, SWEEP
      DOUBLE PRECISION   CLOSE, F, MASS( 2 ), SHARE( 2 ), WEIGHT( 2 ),
     $                   FIRST, SECOND
*
      ROWS = 0
      COLS = 0
      UNEVEN = .NOT.IS_BALANCED( N, 2, P, SUMS )
      IF( .NOT.UNEVEN ) RETURN
      DO K = 1, 2
         CALL LINE_SUMS( N, P( 1, 1, K ), SUMS )
         SHARE( K ) = MIN( COUNT( SUMS( :, 1 ).GT.0 ),
     $                     COUNT( SUMS( :, 2 ).GT.0 ) )
         MASS( K ) = SUM( SUMS( :, 1 ) ) / N
      END DO
*
*     SUMS holds the logarithms of the row and of the column factors,
*     and the factors of the rows and columns that P has yet to see.
*
      SUMS( :, 1:2 ) = 0
      SUMS( :, 4 ) = 1
      CLOSE = SETTLED( N, THOROUGH )
      SWEEP = 0
      DO WHILE( UNEVEN .AND. SWEEP.LT.MOST_SWEEPS( N ) )
         SWEEP = SWEEP + 1
         F = 1
         IF( MIN( MASS( 1 ), MASS( 2 ) ).GT.0 .AND.
     $       ( THOROUGH .OR. SWEEP.LE.SWEEPS_FOR_TIME .OR.
     $         SHARE( 1 )+SHARE( 2 ).EQ.2*N ) )
     $      F = SQRT( MASS( 2 ) / SHARE( 2 ) ) /
     $          SQRT( MASS( 1 ) / SHARE( 1 ) )
         WEIGHT( 1 ) = F
         WEIGHT( 2 ) = 1 / F
         UNEVEN = MAX( F, 1 / F )**2.GT.CLOSE
*
         SUMS( :, 3 ) = 0
         DO J = 1, N
            DO I = 1, N
               P( I, J, 1 ) = WEIGHT( 1 )*( SUMS( J, 4 )*P( I, J, 1 ) )
               P( I, J, 2 ) = WEIGHT( 2 )*( SUMS( J, 4 )*P( I, J, 2 ) )
               SUMS( I, 3 ) = SUMS( I, 3 ) + P( I, J, 1 ) + P( I, J, 2 )
            END DO
         END DO
         DO I = 1, N
            F = SUMS( I, 3 )
            IF( .NOT.( F.GE.TINY( F ) .AND. F.LE.HUGE( F ) ) ) RETURN
            UNEVEN = UNEVEN .OR. MAX( F, 1 / F ).GT.CLOSE
            SUMS( I, 1 ) = SUMS( I, 1 ) - LOG( F )
            SUMS( I, 3 ) = 1 / F
         END DO
*
         MASS = 0
         DO J = 1, N
            FIRST = 0
            SECOND = 0
            DO I = 1, N
               P( I, J, 1 ) = SUMS( I, 3 )*P( I, J, 1 )
               P( I, J, 2 ) = SUMS( I, 3 )*P( I, J, 2 )
               FIRST = FIRST + P( I, J, 1 )
               SECOND = SECOND + P( I, J, 2 )
            END DO
            F = FIRST + SECOND
            IF( .NOT.F.GE.TINY( F ) ) RETURN
            UNEVEN = UNEVEN .OR. MAX( F, 1 / F ).GT.CLOSE
            SUMS( J, 2 ) = SUMS( J, 2 ) - LOG( F )
            SUMS( J, 4 ) = 1 / F
            MASS( 1 ) = MASS( 1 ) + FIRST*SUMS( J, 4 )
            MASS( 2 ) = MASS( 2 ) + SECOND*SUMS( J, 4 )
         END DO
      END DO
      CALL ROUND_SCALES( N, SUMS( 1, 1 ), ROWS )
      CALL ROUND_SCALES( N, SUMS( 1, 2 ), COLS )
      END
