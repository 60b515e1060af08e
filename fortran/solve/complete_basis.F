#include "mateq.h"
      SUBROUTINE COMPLETE_BASIS( Y, W )
*
*     An orthogonal W of order four whose first two rows are those of
*     the 2 x 4 matrix Y, orthonormalised in their order, whatever the
*     rank of Y.
*
      IMPLICIT NONE
      DOUBLE PRECISION   Y( 2, 4 ), W( 4, 4 )
*
      INTEGER            I, J, K
      DOUBLE PRECISION   C, S, R, T, V( 4 )
*
      DO J = 1, 4
         DO I = 1, 4
            W( I, J ) = 0
         END DO
         W( J, J ) = 1
      END DO
      DO K = 1, 2
         DO I = K, 4
            V( I ) = 0
            DO J = 1, 4
               V( I ) = V( I ) + W( I, J )*Y( K, J )
            END DO
         END DO
         DO I = K + 1, 4
            CALL DLARTG( V( K ), V( I ), C, S, R )
            V( K ) = ABS( R )
            C = C*SIGN( 1.0D0, R )
            S = S*SIGN( 1.0D0, R )
            DO J = 1, 4
               T = C*W( K, J ) + S*W( I, J )
               W( I, J ) = C*W( I, J ) - S*W( K, J )
               W( K, J ) = T
            END DO
         END DO
      END DO
      END
