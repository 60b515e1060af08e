#include "mateq.h"
      RECURSIVE SUBROUTINE xLU( M, N, A, LDA, PIVOTS, INFO )
*
*     The LU factorization with partial pivoting of an M x N matrix, M >= N,
*     with the arguments and results of xGETRF2.  Nothing is done after a zero
*     pivot.
*
*     OpenBLAS shares even the row exchanges of that routine among its threads.
*     So a caller that must run on one thread halves the columns here, down to
*     NARROW panels, and needs no product but xGEMM.
*
      IMPLICIT NONE
      INTEGER            M, N, LDA, PIVOTS( N ), INFO
      SCALAR             A( LDA, N )
*
      INTEGER            NARROW
      PARAMETER          ( NARROW = 8 )
      INTEGER            H, I, J, P, THREAD_LIMIT
      DOUBLE PRECISION   BEST
      SCALAR             PIVOT
*
      INFO = 0
      IF( THREAD_LIMIT().GT.1 ) THEN
         CALL xGETRF2( M, N, A, LDA, PIVOTS, INFO )
      ELSE IF( N.LE.NARROW ) THEN
         DO J = 1, N
            CALL xMATVEC( M + 1 - J, J - 1, -ONE, A( J, 1 ), LDA,
     $                    A( 1, J ), A( J, J ) )
            P = J
            BEST = 0
            DO I = J, M
               IF( ABS1( A( I, J ) ).GT.BEST ) THEN
                  BEST = ABS1( A( I, J ) )
                  P = I
               END IF
            END DO
            PIVOTS( J ) = P
            PIVOT = A( P, J )
            IF( PIVOT.EQ.ZERO ) INFO = J
            IF( INFO.NE.0 ) RETURN
            CALL xEXCHANGE_ROWS( N, A, LDA, J, J, PIVOTS )
            A( J+1:M, J ) = A( J+1:M, J ) / PIVOT
            DO I = J + 1, N
               A( J, I ) = A( J, I ) - SUM( A( J, :J-1 )*A( :J-1, I ) )
            END DO
         END DO
      ELSE
         H = NARROW*( ( N + NARROW ) / ( 2*NARROW ) )
         CALL xLU( M, H, A, LDA, PIVOTS, INFO )
         IF( INFO.NE.0 ) RETURN
         CALL xEXCHANGE_ROWS( N - H, A( 1, H+1 ), LDA, 1, H, PIVOTS )
         CALL xTRIANGULAR_DIVIDE( 'L', '1', H, N - H, A, LDA,
     $                            A( 1, H+1 ), LDA )
         CALL xGEMM( 'N', 'N', M - H, N - H, H, -ONE, A( H+1, 1 ), LDA,
     $               A( 1, H+1 ), LDA, ONE, A( H+1, H+1 ), LDA )
         CALL xLU( M - H, N - H, A( H+1, H+1 ), LDA, PIVOTS( H+1 ),
     $             INFO )
         IF( INFO.NE.0 ) INFO = INFO + H
         IF( INFO.NE.0 ) RETURN
         PIVOTS( H+1:N ) = PIVOTS( H+1:N ) + H
         CALL xEXCHANGE_ROWS( H, A, LDA, H + 1, N, PIVOTS )
      END IF
      END
