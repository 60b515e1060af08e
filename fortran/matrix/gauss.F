#include "mateq.h"
      SUBROUTINE xGAUSS( N, M, A, B, PIVOTS, INFO )
*
*     B := inv( A ) B  for M right sides, by elimination with partial pivoting.
*     A is destroyed, but for its diagonal, which returns the pivots.
*     INFO > 0 if one of them is zero.
*
*     A small order takes Jordan's elimination, whose loops all have one length.
*     Rows stay in place until the end: exchanging them would stall those loops.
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
      DOUBLE PRECISION   BEST, FREE( SMALL )
      SCALAR             T, D( SMALL ), F( SMALL )
*
      IF( N.GT.SMALL ) THEN
         CALL xLU( N, N, A, N, PIVOTS, INFO )
         IF( INFO.EQ.0 ) CALL xLU_SOLVE( N, M, A, PIVOTS, B )
         RETURN
      END IF
      FREE( 1:N ) = 1
      DO K = 1, N
         P = 1
         BEST = -1
         DO I = 1, N
            IF( FREE( I )*ABS1( A( I, K ) ).GT.BEST ) P = I
            BEST = MAX( BEST, FREE( I )*ABS1( A( I, K ) ) )
         END DO
         INFO = MERGE( 0, K, BEST.GT.0 )
         IF( INFO.NE.0 ) RETURN
         PIVOTS( K ) = P
         FREE( P ) = 0
         D( K ) = A( P, K )
         F( 1:N ) = A( :, K ) / D( K )
         F( P ) = ZERO
         DO J = K + 1, N
            T = A( P, J )
            A( :, J ) = A( :, J ) - T*F( 1:N )
         END DO
         DO J = 1, M
            T = B( P, J )
            B( :, J ) = B( :, J ) - T*F( 1:N )
         END DO
         A( K, K ) = D( K )
      END DO
      DO J = 1, M
         F( 1:N ) = B( PIVOTS, J )
         B( :, J ) = F( 1:N ) / D( 1:N )
      END DO
      END
