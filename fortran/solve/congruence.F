#include "field.h"
#include "tiles.h"
      SUBROUTINE xCONGRUENCE( OP, N, U, X, W )
*
*     X := op( U ) X op( U )'  for a Hermitian X, where OP is 'N' or 'C'.
*     X is stored in full, and the result is exactly Hermitian.
*
*     With X = L + L', where L is triangular, this is one triangular
*     product and one Hermitian update.  A small order takes general
*     products, which start sooner and can be kept out of the pool.  With few
*     inputs, the right side has a low rank, and a Gramian often nearly so.  Then
*     only a factor is multiplied.
*
*     Workspace: N**2.  Cost: 3 N**3, or 4 N**2 times a low rank.
*
      IMPLICIT NONE
      CHARACTER          OP
      INTEGER            N
      SCALAR             U( N, N ), X( N, N ), W( N, N )
*
      CHARACTER          SIDE
      INTEGER            I, RANK, xLOW_RANK
      DOUBLE PRECISION   SENSE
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
      RANK = xLOW_RANK( N, X, SENSE, W, W( 1, N-2 ), W( 1, N-1 ),
     $                  W( 1, N ) )
      IF( RANK.GE.0 ) THEN
         CALL xGEMM( OP, 'N', N, RANK, N, ONE, U, N, W, N, ZERO,
     $               W( 1, RANK+1 ), N )
         CALL xSYRK( 'L', 'N', N, RANK, SENSE, W( 1, RANK+1 ), N, 0.0D0,
     $               X, N )
      ELSE
         DO I = 1, N
            X( I, I ) = X( I, I )*0.5D0
         END DO
         CALL xLACPY( 'F', N, N, U, N, W, N )
         SIDE = 'L'
         IF( OP.EQ.'N' ) SIDE = 'R'
         CALL xTRMM( SIDE, 'L', 'N', 'N', N, N, ONE, X, N, W, N )
         CALL xSYR2K( 'L', OP, N, N, ONE, U, N, W, N, 0.0D0, X, N )
      END IF
      CALL xMIRROR( N, X, N )
      END
