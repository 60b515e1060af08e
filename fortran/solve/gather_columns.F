#include "mateq.h"
      SUBROUTINE xGATHER_COLUMNS( R, K, P, B, LDB, T, V )
*
*     B := B Q  for R + K rows and P > K columns, with a unitary Q that makes
*     the last K rows lower triangular.
*
*     Workspace: T, and K ( P + 3 ( R + K ) ) in V.
*
      IMPLICIT NONE
      INTEGER            R, K, P, LDB
      SCALAR             B( LDB, P ), T( K*K, 2 ), V( P, * )
*
      INTEGER            I, J, NB
*
      CALL xADJOINT_COPY( K, P, B( R+1, 1 ), LDB, V, P )
      CALL xQR( P, K, V, P, T, V( 1, K+1 ) )
      CALL xLASET( 'F', K, P, ZERO, ZERO, B( R+1, 1 ), LDB )
      NB = QR_WIDTH( K )
      DO J = 1, K
         DO I = 1, J
            B( R+J, I ) = CONJ( V( I, J ) )
         END DO
         T( J, 2 ) = T( 1+( J-1 )*NB+MOD( J-1, NB ), 1 )
      END DO
      IF( R.EQ.0 ) RETURN
      CALL xJOIN_REFLECTORS( P, K, V, P, T( 1, 2 ), T, K, V( 1, K+1 ) )
      CALL xAPPLY_PANEL( 'R', 'N', R, P, K, V, P, T, K, B, LDB,
     $                   V( 1, K+1 ), 3*( R + K ) )
      END
