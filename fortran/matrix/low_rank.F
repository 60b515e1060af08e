#include "mateq.h"
      INTEGER FUNCTION xLOW_RANK( N, X, SENSE, G, ROW, SIZES, LEFT )
*
*     The number of columns in G, if X = SENSE G G' but for rounding, where
*     SENSE = +-1; or -1 if that would take more than N / 4.  X is Hermitian and
*     stored in full.
*
*     This is Cholesky's method with pivoting, on X scaled to a unit diagonal,
*     so that scaling does not matter.  It gives up as soon as X looks indefinite, or
*     the part of each diagonal entry that is LEFT shrinks too slowly.  It ends
*     when those parts are as small as the NOISE that makes some of them negative.
*
*     Workspace: N / 2 columns in G, N / 4 scalars in ROW, and N reals in SIZES
*     and in LEFT.
*     Cost: N**2 for each column if it succeeds, and little if not.
*
      IMPLICIT NONE
      INTEGER            N
      DOUBLE PRECISION   SENSE, SIZES( N ), LEFT( N )
      SCALAR             X( N, N ), G( N, * ), ROW( * )
*
      INTEGER            FIRST, I, J, K, LAST, PIVOT, WIDTH
      DOUBLE PRECISION   FACTOR, NOISE, TOL
*
      xLOW_RANK = -1
      TOL = LOW_RANK_ERROR( N )
      DO I = 1, N
         LEFT( I ) = DBLE( X( I, I ) )
      END DO
      SENSE = SIGN( 1.0D0, SUM( LEFT ) )
      IF( .NOT.ALL( SENSE*LEFT.GE.0 ) ) RETURN
      SIZES = MAX( SQRT( SENSE*LEFT ), SQRT( TINY( TOL ) ) )
      LEFT = SENSE*LEFT / SIZES**2
*
      DO K = 0, N / 4
         PIVOT = MAXLOC( LEFT, 1 )
         NOISE = MAX( 2*EPS, -MINVAL( LEFT ) )
         IF( NOISE.GT.TOL ) RETURN
         IF( LEFT( PIVOT ).LE.MIN( 2*NOISE, TOL / 2 ) ) EXIT
         IF( K.EQ.N / 4 .OR. .NOT.SUM( LEFT ).LE.
     $       N*EPS**( 4*( K-RANK_ON_TRIAL ) / DBLE( N ) ) ) RETURN
         ROW( 1:K ) = CONJ( G( PIVOT, 1:K ) )
         G( :, K+1 ) = SENSE*X( :, PIVOT )
         CALL xMATVEC( N, K, -ONE, G, N, ROW, G( 1, K+1 ) )
         FACTOR = 1 / ( SQRT( LEFT( PIVOT ) )*SIZES( PIVOT ) )
         DO I = 1, N
            G( I, K+1 ) = TIMES( FACTOR, G( I, K+1 ) )
            LEFT( I ) = LEFT( I ) - ABS2( G( I, K+1 ) / SIZES( I ) )
         END DO
         LEFT( PIVOT ) = 0
      END DO
*
*     Only a semidefinite X is bounded by its diagonal, so all of it is compared.
*
      WIDTH = MIN( PRODUCT_STRIP, N / 4 )
      DO FIRST = 1, N, WIDTH
         LAST = MIN( N, FIRST + WIDTH - 1 )
         CALL xGEMM( 'N', 'C', LAST, LAST + 1 - FIRST, K,
     $               AS_SCALAR( SENSE ), G, N, G( FIRST, 1 ), N, ZERO,
     $               G( 1, K+1 ), N )
         DO J = FIRST, LAST
            I = K + 1 + J - FIRST
            IF( COUNT( .NOT.ABS1( X( 1:J, J )-G( 1:J, I ) ).LE.
     $          TOL*SIZES( J )*SIZES( 1:J ) ).GT.0 ) RETURN
         END DO
      END DO
      xLOW_RANK = K
      END
