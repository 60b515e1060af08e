#include "field.h"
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
      DOUBLE PRECISION   NORM, xNRM2
*
*     The BLAS is careful, and slow.  Its care is seldom needed.
*
      NORM = 0
      DO J = 1, N
         DO I = 1, M - 1, 2
            NORM = NORM + ( ABS2( A( I, J ) ) + ABS2( A( I+1, J ) ) )
         END DO
         IF( MOD( M, 2 ).EQ.1 ) NORM = NORM + ABS2( A( M, J ) )
      END DO
      xFROBENIUS = SQRT( NORM )
      IF( NORM.GT.2.0D0**( -900 ) .AND. NORM.LE.HUGE( NORM ) ) RETURN
      NORM = 0
      DO J = 1, N
         NORM = HYPOT( NORM, xNRM2( M, A( 1, J ), 1 ) )
      END DO
      xFROBENIUS = NORM
      END
