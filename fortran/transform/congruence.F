#include "field.h"
#include "tiles.h"
      SUBROUTINE xCONGRUENCE( OP, N, U, X, W )
*
*     X := op( U ) X op( U )'  for a Hermitian X, where OP is 'N' or 'C'.
*     X is stored in full, and the result is exactly Hermitian.
*
*     With X = L + L', where L is triangular, this is one triangular
*     product and one Hermitian update.  A small order takes general
*     products, which start sooner and can be kept out of the pool.  Where few
*     states are driven, most of a right side is zero, and is skipped.
*
*     Workspace: N**2.  Cost: 3 N**3.
*
      IMPLICIT NONE
      CHARACTER          OP
      INTEGER            N
      SCALAR             U( N, N ), X( N, N ), W( N, N )
*
      INTEGER            I, K, USED
*
      IF( N.LT.ALONE_BELOW .AND. OP.EQ.'N' ) THEN
         CALL xGEMM( 'N', 'N', N, N, N, ONE, U, N, X, N, ZERO, W, N )
         CALL xHERMITIAN_PRODUCT( .TRUE., N, W, U, X )
      ELSE IF( N.LT.ALONE_BELOW ) THEN
         CALL xGEMM( 'N', 'N', N, N, N, ONE, X, N, U, N, ZERO, W, N )
         CALL xHERMITIAN_PRODUCT( .FALSE., N, U, W, X )
      END IF
      IF( N.LT.ALONE_BELOW ) RETURN
*
      USED = 0
      DO I = 1, N
         IF( OP.EQ.'N' .OR. ANY( X( :, I ).NE.ZERO ) ) USED = USED + 1
      END DO
      IF( USED.LE.N / 2 ) THEN
*
*        W := the rows of U that count, and below them those of X U.
*
         K = 0
         DO I = 1, N
            IF( ALL( X( :, I ).EQ.ZERO ) ) CYCLE
            K = K + 1
            X( :, K ) = X( :, I )
            W( K, : ) = U( I, : )
         END DO
         CALL xGEMM( 'C', 'N', K, N, N, ONE / 2, X, N, U, N, ZERO,
     $               W( K+1, 1 ), N )
         CALL xSYR2K( 'L', OP, N, K, ONE, W, N, W( K+1, 1 ), N, 0.0D0,
     $                X, N )
      ELSE
         DO I = 1, N
            X( I, I ) = X( I, I )*0.5D0
         END DO
         CALL xLACPY( 'F', N, N, U, N, W, N )
         CALL xTRMM( MERGE( 'R', 'L', OP.EQ.'N' ), 'L', 'N', 'N', N, N,
     $               ONE, X, N, W, N )
         CALL xSYR2K( 'L', OP, N, N, ONE, U, N, W, N, 0.0D0, X, N )
      END IF
      CALL xMIRROR( N, X, N )
      END
