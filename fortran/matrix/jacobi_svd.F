#include "mateq.h"
      SUBROUTINE xJACOBI_SVD( N, A, SIGMA, U, VH, INFO )
*
*     A = U diag( SIGMA ) VH  for a finite matrix of order N <= JACOBI_ORDER,
*     by rotating pairs of rows until all are orthogonal (Hestenes, 1958).
*     A row of VH is zero if its singular value is.  INFO = 1 if that does
*     not converge.
*
*     Pairs that share no row follow each other, so that their square roots
*     do not wait for each other.
*
      IMPLICIT NONE
      INTEGER            N, INFO
      SCALAR             A( N, N ), U( N, N ), VH( N, N )
      DOUBLE PRECISION   SIGMA( N )
*
      INTEGER            K, MOST_SWEEPS
      PARAMETER          ( K = JACOBI_ORDER, MOST_SWEEPS = 20 )
      INTEGER            I, J, L, SHIFT, SWEEP, TOTAL, xMAGNITUDE
      DOUBLE PRECISION   C, GAP, ROOT, SQUARE( K )
      SCALAR             DOT, S, X, Y, W( 2*K, K )
*
*     W holds A' atop U, padded with zeros.
*
      SHIFT = MAX( -1000, MIN( 1000, xMAGNITUDE( N, N, A, N ) ) )
      W = ZERO
      DO J = 1, N
         W( 1:N, J ) = CONJ( A( J, : ) )*POW2( -SHIFT )
         W( K+J, J ) = ONE
      END DO
      DO SWEEP = 1, MOST_SWEEPS
         DO J = 1, N
            SQUARE( J ) = SUM( ABS2( W( 1:K, J ) ) )
         END DO
         IF( SWEEP.GT.1 .AND. INFO.EQ.0 ) EXIT
         INFO = 0
         DO TOTAL = 3, 2*N - 1
            DO I = MAX( 1, TOTAL-N ), ( TOTAL-1 ) / 2
               J = TOTAL - I
               DOT = DOT_PRODUCT( W( 1:K, I ), W( 1:K, J ) )
               IF( ABS2( DOT ).LE.MAX( TINY( C ),
     $             4*EPS**2*SQUARE( I )*SQUARE( J ) ) ) CYCLE
               INFO = 1
               GAP = ( SQUARE( I ) - SQUARE( J ) ) / 2
               ROOT = SQRT( GAP**2 + ABS2( DOT ) )
               GAP = GAP + SIGN( ROOT, GAP )
               C = 1 / SQRT( 2*ROOT*ABS( GAP ) )
               S = TIMES( SIGN( C, GAP ), DOT )
               C = C*ABS( GAP )
               SQUARE( I ) = SQUARE( I ) + ABS2( DOT ) / GAP
               SQUARE( J ) = SQUARE( J ) - ABS2( DOT ) / GAP
*GCC$ IVDEP
               DO L = 1, 2*K
                  X = W( L, I )
                  Y = W( L, J )
                  W( L, I ) = TIMES( C, X ) + CONJ( S )*Y
                  W( L, J ) = TIMES( C, Y ) - S*X
               END DO
            END DO
         END DO
      END DO
*
      DO I = 1, N
         J = MAXLOC( SQUARE( 1:N ), 1 )
         ROOT = SQRT( SQUARE( J ) )
         SQUARE( J ) = -1
         SIGMA( I ) = ROOT*POW2( SHIFT )
         U( :, I ) = W( K+1:K+N, J )
         VH( I, : ) = CONJ( W( 1:N, J ) )*( 1 / MAX( ROOT, TINY( C ) ) )
      END DO
      END
