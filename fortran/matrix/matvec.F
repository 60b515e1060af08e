#include "mateq.h"
      SUBROUTINE xMATVEC( M, N, ALPHA, A, LDA, X, Y )
*
*     Y := Y + ALPHA A X  for a finite M x N matrix.  Unlike xGEMV, this
*     never wakes the BLAS's pool.
*
*     Columns are taken in fours; the last is repeated to fill up.  The
*     Hessenberg reduction multiplies by one matrix again and again, with a
*     column fewer each time.  So they go backwards if N is odd, and a
*     product begins with those that the last one has left in the cache.
*
      IMPLICIT NONE
      INTEGER            M, N, LDA
      SCALAR             ALPHA, A( LDA, * ), X( N ), Y( M )
*
      INTEGER            I, J, K, L, COLUMN( 4 )
      SCALAR             S, F( 4 )
#ifdef COMPLEX_FIELD
      SCALAR             T
#endif
*
      DO K = 0, N - 1, 4
         J = MERGE( ( N-1 ) / 4*4 - K, K, BTEST( N, 0 ) )
         DO L = 1, 4
            COLUMN( L ) = MIN( J+L, N )
            F( L ) = MERGE( ALPHA*X( COLUMN( L ) ), ZERO, J+L.LE.N )
         END DO
*GCC$ IVDEP
         DO I = 1, M
            S = Y( I )
            DO L = 1, 4
               S = S + TIMES( F( L ), A( I, COLUMN( L ) ) )
            END DO
#ifdef COMPLEX_FIELD
            T = TIMES( DIMAG( F( 1 ) ), A( I, COLUMN( 1 ) ) )
            DO L = 2, 4
               T = T + TIMES( DIMAG( F( L ) ), A( I, COLUMN( L ) ) )
            END DO
            S = DCMPLX( DBLE( S )-DIMAG( T ), DIMAG( S )+DBLE( T ) )
#endif
            Y( I ) = S
         END DO
      END DO
      END
