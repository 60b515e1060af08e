#include "field.h"
      SUBROUTINE xCONGRUENCE( OP, N, U, X, W )
*
*     X := op( U ) X op( U )'  for a Hermitian X, where OP is 'N' or 'C'.
*     X is stored in full, and the result is exactly Hermitian.
*
*     Workspace: N**2.  Cost: 3 N**3.
*
      IMPLICIT NONE
      CHARACTER          OP
      INTEGER            N
      SCALAR             U( N, N ), X( N, N ), W( N, N )
*
      IF( OP.EQ.'N' ) THEN
         CALL xGEMM( 'N', 'N', N, N, N, ONE, U, N, X, N, ZERO, W, N )
         CALL xHERMITIAN_PRODUCT( .TRUE., N, W, U, X )
      ELSE
         CALL xGEMM( 'N', 'N', N, N, N, ONE, X, N, U, N, ZERO, W, N )
         CALL xHERMITIAN_PRODUCT( .FALSE., N, U, W, X )
      END IF
      END
