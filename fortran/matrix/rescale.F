#include "mateq.h"
      SUBROUTINE xRESCALE( M, N, A, LDA, ROWS, COLS, SHIFT )
*
*     A( I, J ) := 2**( ROWS( I ) + COLS( J ) + SHIFT ) A( I, J ).
*     No entry overflows or underflows unless its result does.
*
      IMPLICIT NONE
      INTEGER            M, N, LDA, ROWS( * ), COLS( * ), SHIFT
      SCALAR             A( LDA, * )
*
      INTEGER            I, J, K, THIRD, WIDEST
*
      WIDEST = 0
      DO I = 1, M
         WIDEST = MAX( WIDEST, ABS( ROWS( I ) ) )
      END DO
      DO J = 1, N
         K = COLS( J ) + SHIFT
         IF( WIDEST+ABS( K ).LE.1022 ) THEN
            DO I = 1, M
               A( I, J ) = TIMES( POW2( ROWS( I ) + K ), A( I, J ) )
            END DO
            CYCLE
         END IF
         DO I = 1, M
            K = MAX( -3000, MIN( 3000, ROWS( I ) + COLS( J ) + SHIFT ) )
            THIRD = K / 3
            A( I, J ) = ( ( A( I, J )*POW2( THIRD ) )*POW2( THIRD ) )*
     $                  POW2( K - 2*THIRD )
         END DO
      END DO
      END
