#include "mateq.h"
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
      DOUBLE PRECISION   WIDE
      PARAMETER          ( WIDE = 2.0D0**1000 )
      LOGICAL            UNEVEN, IS_BALANCED
      INTEGER            I, J, SWEEP
      DOUBLE PRECISION   C, CLOSE, F, MISMATCH, R
*
      ROWS = 0
      COLS = 0
      UNEVEN = .NOT.IS_BALANCED( N, 1, P, SUMS )
      IF( .NOT.UNEVEN ) RETURN
*
      SUMS( :, 1 ) = 0
      IF( THOROUGH ) CALL BALANCE_BY_TREE( N, P, SUMS, ROWS, COLS )
*
*     The matrices that need many sweeps are banded.  So until the end, row and
*     column I are zero but from ROWS( I ) to COLS( I ).  The scale of I is
*     exp( SUMS( I, 1 ) ) SUMS( I, 2 ), which saves most logarithms.
*
      DO I = 1, N
         DO J = 1, I - 1
            IF( P( J, I )+P( I, J ).GT.0 ) EXIT
         END DO
         ROWS( I ) = J
         DO J = N, I + 1, -1
            IF( P( J, I )+P( I, J ).GT.0 ) EXIT
         END DO
         COLS( I ) = J
         SUMS( I, 2 ) = 1
      END DO
      CLOSE = SETTLED( N, THOROUGH )
      SWEEP = 0
      DO WHILE( UNEVEN .AND. SWEEP.LT.MOST_SWEEPS( N ) )
         SWEEP = SWEEP + 1
         MISMATCH = 0
         DO I = 1, N
            C = 0
            R = 0
            DO J = ROWS( I ), COLS( I )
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
               DO J = ROWS( I ), COLS( I )
                  P( J, I ) = F*P( J, I )
                  P( I, J ) = ( 1 / F )*P( I, J )
               END DO
               P( I, I ) = C
               C = F*SUMS( I, 2 )
               IF( C.GT.1 / WIDE .AND. C.LT.WIDE ) THEN
                  SUMS( I, 2 ) = C
               ELSE
                  SUMS( I, 1 ) = SUMS( I, 1 ) + LOG( F )
               END IF
            END IF
         END DO
         UNEVEN = MISMATCH.GT.MERGE( 0.0D0, LEAST_MISMATCH, THOROUGH )
      END DO
      SUMS( :, 1 ) = SUMS( :, 1 ) + LOG( SUMS( :, 2 ) )
      CALL ROUND_SCALES( N, SUMS, COLS )
      ROWS = -COLS
      END
