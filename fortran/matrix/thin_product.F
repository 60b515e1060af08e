#include "field.h"
#include "reduction.h"
      SUBROUTINE xTHIN_PRODUCT( HOW, GRAM, M, N, K, A, TOP, Y, LDY,
     $                          WORK )
*
*     Y := B Y,  or  B B' Y  if GRAM, for K columns of Y.  B is 2**(-TOP)
*     times the M x N matrix that xLOAD would make of A, if HOW does not negate
*     it.  TOP is its xFAR_MAGNITUDE.  A is only read, so half of that power is
*     taken out before each product, and half after it.
*
*     Workspace: N K.
*
      IMPLICIT NONE
      LOGICAL            GRAM
      INTEGER            HOW, M, N, K, TOP, LDY
      SCALAR             A( * ), Y( LDY, K ), WORK( N, K )
*
      LOGICAL            CONJUGATED, TRANSPOSED
      INTEGER            HALF, LDA, LDW
*
*     The products take A or A'.  For their conjugates, Y is conjugated.
*
      TRANSPOSED = IAND( HOW, TRANSPOSE_IT ).NE.0
      CONJUGATED = PARTS.EQ.2 .AND.
     $             ( TRANSPOSED.NEQV.IAND( HOW, CONJUGATE_IT ).NE.0 )
      LDA = MAX( 1, MERGE( N, M, TRANSPOSED ) )
      LDW = MAX( 1, N )
      HALF = MERGE( 0, TOP / 2, TOP.EQ.NO_EXPONENT )
      IF( CONJUGATED ) Y = CONJ( Y )
      IF( GRAM ) THEN
         CALL xSHIFT( M, K, Y, LDY, -HALF )
         CALL xGEMM( MERGE( 'N', 'C', TRANSPOSED ), 'N', N, K, M, ONE,
     $               A, LDA, Y, LDY, ZERO, WORK, LDW )
         IF( HALF.NE.0 ) CALL xSHIFT( N, K, WORK, LDW, HALF - TOP )
      ELSE
         CALL xLACPY( 'F', N, K, Y, LDY, WORK, LDW )
      END IF
      CALL xSHIFT( N, K, WORK, LDW, -HALF )
      CALL xGEMM( MERGE( 'C', 'N', TRANSPOSED ), 'N', M, K, N, ONE, A,
     $            LDA, WORK, LDW, ZERO, Y, LDY )
      IF( HALF.NE.0 ) CALL xSHIFT( M, K, Y, LDY, HALF - TOP )
      IF( CONJUGATED ) Y = CONJ( Y )
      END
