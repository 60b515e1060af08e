#include "thresholds.h"
      SUBROUTINE BALANCE_MATRIX( N, THOROUGH, P, ROWS, COLS, SUMS )
*
*     Exponents of a diagonal similarity that makes each row of the
*     non-negative matrix P as large as its column (Osborne, 1960):
*     ROWS = -COLS.  They are zero if P is balanced well enough.  P is
*     destroyed.  THOROUGH asks for many more sweeps.
*
*     The diagonal counts in both sums, so entries that are small beside
*     it are left alone; that is what protects a nearly triangular P.
*     The factors are rounded to powers of two only at the end, since
*     rounding each step stalls on banded matrices.
*
*     Workspace: 2 N.
*
      IMPLICIT NONE
      LOGICAL            THOROUGH
      INTEGER            N, ROWS( N ), COLS( N )
      DOUBLE PRECISION   P( N, N ), SUMS( N, 2 )
*
      LOGICAL            UNEVEN, IS_BALANCED
      INTEGER            I, J, SWEEP
      DOUBLE PRECISION   C, CLOSE, F, MISMATCH, R
*
      CALL CLEAR( N, ROWS )
      CALL CLEAR( N, COLS )
      UNEVEN = .NOT.IS_BALANCED( N, 1, P, SUMS )
      IF( .NOT.UNEVEN ) RETURN
*
      DO I = 1, N
         SUMS( I, 1 ) = 0
      END DO
      IF( THOROUGH ) CALL BALANCE_BY_TREE( N, P, SUMS, ROWS, COLS )
      CLOSE = SETTLED( N, THOROUGH )
      SWEEP = 0
      DO WHILE( UNEVEN .AND. SWEEP.LT.MOST_SWEEPS( N ) )
         SWEEP = SWEEP + 1
         MISMATCH = 0
         DO I = 1, N
            C = 0
            R = 0
            DO J = 1, N
               C = C + P( J, I )
               R = R + P( I, J )
            END DO
            IF( MIN( C, R ).GT.0 .AND.
     $          MAX( C, R ).GT.CLOSE*MIN( C, R ) .AND.
     $          MAX( C, R ).GT.1.125D0*P( I, I ) ) THEN
               MISMATCH = MISMATCH + ( SQRT( R ) - SQRT( C ) )**2 /
     $                    ( R + C )
               F = SQRT( R ) / SQRT( C )
               C = P( I, I )
               P( :, I ) = F*P( :, I )
               P( I, : ) = ( 1 / F )*P( I, : )
               P( I, I ) = C
               SUMS( I, 1 ) = SUMS( I, 1 ) + LOG( F )
            END IF
         END DO
         UNEVEN = MISMATCH.GT.MERGE( 0.0D0, LEAST_MISMATCH, THOROUGH )
      END DO
      CALL ROUND_SCALES( N, SUMS, COLS )
      DO I = 1, N
         ROWS( I ) = -COLS( I )
      END DO
      END
