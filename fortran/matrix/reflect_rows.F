#include "field.h"
      SUBROUTINE xREFLECT_ROWS( M, N, V, TAU, C, LDC )
*
*     C := ( I - TAU v v' ) C  for an M x N matrix, and the V of xREFLECTOR.
*
*     Columns are taken in fours, so that their sums do not wait for each
*     other; the last is repeated to fill up.
*
      IMPLICIT NONE
      INTEGER            M, N, LDC
      SCALAR             V( M ), TAU, C( LDC, * )
*
      INTEGER            I, J, K
      SCALAR             S1, S2, S3, S4, S( 0:3 )
*
      DO J = 1, MERGE( N, 0, TAU.NE.ZERO ), 4
         S1 = C( 1, J )
         S2 = C( 1, MIN( J+1, N ) )
         S3 = C( 1, MIN( J+2, N ) )
         S4 = C( 1, MIN( J+3, N ) )
         DO I = 2, M
            S1 = S1 + CONJ( V( I ) )*C( I, J )
            S2 = S2 + CONJ( V( I ) )*C( I, MIN( J+1, N ) )
            S3 = S3 + CONJ( V( I ) )*C( I, MIN( J+2, N ) )
            S4 = S4 + CONJ( V( I ) )*C( I, MIN( J+3, N ) )
         END DO
         S( 0 ) = TAU*S1
         S( 1 ) = TAU*S2
         S( 2 ) = TAU*S3
         S( 3 ) = TAU*S4
         DO K = 0, MIN( 3, N - J )
            C( 1, J+K ) = C( 1, J+K ) - S( K )
            DO I = 2, M
               C( I, J+K ) = C( I, J+K ) - S( K )*V( I )
            END DO
         END DO
      END DO
      END
