#include "field.h"
#include "tiles.h"
      SUBROUTINE xCONGRUENCE( OP, N, U, X, W )
*
*     X := op( U ) X op( U )'  for a Hermitian X, where OP is 'N' or 'C'.
*     X is stored in full, and the result is exactly Hermitian.
*
*     With X = L + L', where L is triangular, this is one triangular
*     product and one Hermitian update.  A small order takes general
*     products, which start sooner and can be kept out of the pool.
*
*     Workspace: N**2.  Cost: 3 N**3.
*
      IMPLICIT NONE
      CHARACTER          OP
      INTEGER            N
      SCALAR             U( N, N ), X( N, N ), W( N, N )
*
      INTEGER            I
*
      IF( N.LT.ALONE_BELOW .AND. OP.EQ.'N' ) THEN
         CALL xGEMM( 'N', 'N', N, N, N, ONE, U, N, X, N, ZERO, W, N )
         CALL xHERMITIAN_PRODUCT( .TRUE., N, W, U, X )
      ELSE IF( N.LT.ALONE_BELOW ) THEN
         CALL xGEMM( 'N', 'N', N, N, N, ONE, X, N, U, N, ZERO, W, N )
         CALL xHERMITIAN_PRODUCT( .FALSE., N, U, W, X )
      ELSE
         DO I = 1, N
            X( I, I ) = X( I, I )*0.5D0
         END DO
         CALL xLACPY( 'F', N, N, U, N, W, N )
         IF( OP.EQ.'N' ) THEN
            CALL xTRMM( 'R', 'L', 'N', 'N', N, N, ONE, X, N, W, N )
         ELSE
            CALL xTRMM( 'L', 'L', 'N', 'N', N, N, ONE, X, N, W, N )
         END IF
         CALL xSYR2K( 'L', OP, N, N, ONE, U, N, W, N, 0.0D0, X, N )
         CALL xMIRROR( N, X, N )
      END IF
      END
