#include "mateq.h"
      SUBROUTINE xCONGRUENCE( OP, N, U, X, W )
*
*     X := op( U ) X op( U )'  for a Hermitian X, where OP is 'N' or 'C'.
*     X is stored in full, and the result is exactly Hermitian.
*
*     Only the lower half of the second product is formed.  All products are
*     general ones, since only those can be kept on one thread.  With few inputs,
*     the right side has a low rank, and a Gramian often nearly so.  Then only a
*     factor is multiplied.
*
*     Workspace: N**2.  Cost: 3 N**3, or 4 N**2 times a low rank.
*
      IMPLICIT NONE
      CHARACTER          OP
      INTEGER            N
      SCALAR             U( N, N ), X( N, N ), W( N, N )
*
      INTEGER            J, RANK, xLOW_RANK
      DOUBLE PRECISION   SENSE
*
      RANK = -1
      IF( N.GE.ALONE_BELOW ) RANK = xLOW_RANK( N, X, SENSE, W,
     $                           W( 1, N-2 ), W( 1, N-1 ), W( 1, N ) )
      IF( RANK.GE.0 ) THEN
         CALL xGEMM( OP, 'N', N, RANK, N, ONE, U, N, W, N, ZERO,
     $               W( 1, RANK+1 ), N )
         DO J = 1, N, PRODUCT_STRIP
            CALL xGEMM( 'N', 'C', N + 1 - J,
     $                  MIN( PRODUCT_STRIP, N + 1 - J ), RANK,
     $                  AS_SCALAR( SENSE ), W( J, RANK+1 ), N,
     $                  W( J, RANK+1 ), N, ZERO, X( J, J ), N )
         END DO
         CALL xMIRROR( N, X, N )
      ELSE IF( OP.EQ.'N' ) THEN
         CALL xGEMM( 'N', 'N', N, N, N, ONE, U, N, X, N, ZERO, W, N )
         CALL xHERMITIAN_PRODUCT( .TRUE., N, W, U, ZERO, X )
      ELSE
         CALL xGEMM( 'N', 'N', N, N, N, ONE, X, N, U, N, ZERO, W, N )
         CALL xHERMITIAN_PRODUCT( .FALSE., N, U, W, ZERO, X )
      END IF
      END
