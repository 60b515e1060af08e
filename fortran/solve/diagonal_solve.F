#include "field.h"
      SUBROUTINE xDIAGONAL_SOLVE( M, N, LEFT, RIGHT, WEIGHT, L, R, X,
     $                            BIG, SHIFT, D )
*
*     The equation of xBARTELS_STEWART for diagonal coefficients: one
*     division for each entry of X.
*
*     Workspace: 2 M.
*
      IMPLICIT NONE
      INTEGER            M, N, LEFT( 2 ), RIGHT( 2 ), SHIFT
      DOUBLE PRECISION   WEIGHT( 2 ), BIG
      SCALAR             L( M, M, * ), R( N, N, * ), X( M, N ),
     $                   D( M, 2 )
*
      INTEGER            I, J, K, STEP
      SCALAR             F( 2 ), PIVOT( 1 ), Y( 1 )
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
         DO I = 1, M
            PIVOT( 1 ) = D( I, 1 )*F( 1 ) + D( I, 2 )*F( 2 )
            Y( 1 ) = X( I, J ) / PIVOT( 1 )
            IF( .NOT.ABS1( Y( 1 ) ).LE.BIG ) THEN
               Y( 1 ) = X( I, J )
               CALL xGUARDED_SOLVE( 1, PIVOT, Y, BIG, STEP )
               CALL xSHIFT( M, N, X, M, -STEP )
               SHIFT = SHIFT + STEP
            END IF
            X( I, J ) = Y( 1 )
         END DO
      END DO
      END
