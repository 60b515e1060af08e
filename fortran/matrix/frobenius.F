#include "mateq.h"
      DOUBLE PRECISION FUNCTION xFROBENIUS( M, N, A, LDA )
*
*     The Frobenius norm of the M x N matrix A, without needless overflow
*     or underflow.
*
      IMPLICIT NONE
      INTEGER            M, N, LDA
      SCALAR             A( LDA, * )
*
      INTEGER            I, J
      DOUBLE PRECISION   NORM, SUMS( 8 ), xNRM2
*
*     The BLAS is careful, and slow.  Its care is seldom needed.
*
      SUMS = 0
      DO J = 1, N
         DO I = 1, M - 7, 8
            SUMS = SUMS + ABS2( A( I:I+7, J ) )
         END DO
         DO I = M / 8*8 + 1, M
            SUMS( 1 ) = SUMS( 1 ) + ABS2( A( I, J ) )
         END DO
      END DO
      NORM = SUM( SUMS )
      xFROBENIUS = SQRT( NORM )
      IF( NORM.GT.2.0D0**( -900 ) .AND. NORM.LE.HUGE( NORM ) ) RETURN
      NORM = 0
      DO J = 1, N
         NORM = HYPOT( NORM, xNRM2( M, A( 1, J ), 1 ) )
      END DO
      xFROBENIUS = NORM
      END
