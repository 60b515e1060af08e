#include "mateq.h"
      SUBROUTINE xDIAGONAL_SOLVE( M, N, LEFT, RIGHT, WEIGHT, L, R, X,
     $                            BIG, SHIFT, D )
*
*     The equation of xBARTELS_STEWART for diagonal coefficients: one
*     division for each entry of X.
*
*     Workspace: 4 M.
*
      IMPLICIT NONE
      INTEGER            M, N, LEFT( 2 ), RIGHT( 2 ), SHIFT
      DOUBLE PRECISION   WEIGHT( 2 ), BIG
      SCALAR             L( M, M, * ), R( N, N, * ), X( M, N ),
     $                   D( M, 4 )
*
      INTEGER            I, J, K, STEP
      DOUBLE PRECISION   xLARGEST
      SCALAR             F( 2 ), P, PIVOT
      PIVOT( I ) = D( I, 1 )*F( 1 ) + D( I, 2 )*F( 2 )
*
      DO K = 1, 2
         DO I = 1, M
            D( I, K ) = WEIGHT( K )
            IF( LEFT( K ).GT.0 ) D( I, K ) = WEIGHT( K )*
     $                                       L( I, I, LEFT( K ) )
         END DO
      END DO
      SHIFT = 0
      DO J = 1, N
         DO K = 1, 2
            F( K ) = ONE
            IF( RIGHT( K ).GT.0 ) F( K ) = CONJ( R( J, J, RIGHT( K ) ) )
         END DO
*
*        A complex division is spelled out, so that it is vectorised.
*
         DO I = 1, M
            P = PIVOT( I )
#ifdef COMPLEX_FIELD
            P = TIMES( 1 / ABS1( P ), CONJ( P ) )
            D( I, 3 ) = X( I, J )*TIMES( 1 / DBLE( P*PIVOT( I ) ), P )
#else
            D( I, 3 ) = X( I, J ) / P
#endif
         END DO
         IF( xLARGEST( M, 1, D( 1, 3 ), M ).LE.BIG ) THEN
            CALL xCOPY( M, D( 1, 3 ), 1, X( 1, J ), 1 )
         ELSE
            DO I = 1, M
               D( 1, 3 ) = PIVOT( I )
               D( 1, 4 ) = X( I, J )
               CALL xGUARDED_SOLVE( 1, D( 1, 3 ), D( 1, 4 ), BIG, STEP )
               CALL xSHIFT( M, N, X, M, -STEP )
               SHIFT = SHIFT + STEP
               X( I, J ) = D( 1, 4 )
            END DO
         END IF
      END DO
      END
