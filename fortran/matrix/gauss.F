#include "field.h"
      SUBROUTINE xGAUSS( N, M, A, B, PIVOTS, INFO )
*
*     B := inv( A ) B  for M right sides, by elimination with partial pivoting.
*     A is destroyed, but for its diagonal, which returns the pivots.
*     INFO > 0 if one of them is zero.
*
*     A small order takes Jordan's elimination, whose loops all have one length.
*
*     Workspace: N integers in PIVOTS.
*
      IMPLICIT NONE
      INTEGER            N, M, PIVOTS( N ), INFO
      SCALAR             A( N, N ), B( N, * )
*
      INTEGER            SMALL
      PARAMETER          ( SMALL = 32 )
      INTEGER            I, J, K, P
      SCALAR             T, F( SMALL )
*
      IF( N.GT.SMALL ) THEN
         CALL xLU( N, N, A, N, PIVOTS, INFO )
         IF( INFO.EQ.0 ) CALL xLU_SOLVE( N, M, A, PIVOTS, B )
         RETURN
      END IF
      DO K = 1, N
         P = K
         DO I = K + 1, N
            IF( ABS1( A( I, K ) ).GT.ABS1( A( P, K ) ) ) P = I
         END DO
         T = A( P, K )
         INFO = MERGE( K, 0, T.EQ.ZERO )
         IF( INFO.NE.0 ) RETURN
         A( P, K ) = A( K, K )
         A( K, K ) = ZERO
         F( 1:N ) = A( :, K ) / T
         A( K, K ) = T
         DO J = K + 1, N
            T = A( P, J )
            A( P, J ) = A( K, J )
            A( K, J ) = T
            A( :, J ) = A( :, J ) - T*F( 1:N )
         END DO
         DO J = 1, M
            T = B( P, J )
            B( P, J ) = B( K, J )
            B( K, J ) = T
            B( :, J ) = B( :, J ) - T*F( 1:N )
         END DO
      END DO
      DO I = 1, N
         F( I ) = A( I, I )
      END DO
      DO J = 1, M
         B( :, J ) = B( :, J ) / F( 1:N )
      END DO
      END
