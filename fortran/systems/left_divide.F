#include "field.h"
      SUBROUTINE xLEFT_DIVIDE( N, M, A, B, X, LU, PIVOTS, INFO )
*
*     X = inv( A ) B  by Gaussian elimination.  One step of refinement in
*     working precision makes up for pivots that the units of the rows
*     have misled (Skeel, 1980).  B is destroyed.  INFO > 0 if a pivot is
*     zero.
*
*     Workspace: N**2 scalars in LU and N integers in PIVOTS.
*
      IMPLICIT NONE
      INTEGER            N, M, PIVOTS( N ), INFO
      SCALAR             A( N, N ), B( N, M ), X( N, M ), LU( N, N )
*
      INTEGER            J
*
      CALL xLACPY( 'F', N, N, A, N, LU, N )
      CALL xLU( N, N, LU, N, PIVOTS, INFO )
      IF( INFO.NE.0 ) RETURN
      CALL xLACPY( 'F', N, M, B, N, X, N )
      CALL xLU_SOLVE( N, M, LU, PIVOTS, X )
      CALL xGEMM( 'N', 'N', N, M, N, -ONE, A, N, X, N, ONE, B, N )
      CALL xLU_SOLVE( N, M, LU, PIVOTS, B )
      DO J = 1, M
         CALL xAXPY( N, ONE, B( 1, J ), 1, X( 1, J ), 1 )
      END DO
      END
