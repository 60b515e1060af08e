#include "mateq.h"
      SUBROUTINE xRESTORE_DIAGONAL( N, FORM, NOTES, WORK )
*
*     Turns the record of  E**(-1) A,  from xDIVIDE_BY_DIAGONAL, into that of
*     the pencil, with T = I.  The exponents of E go to Dl, and their
*     fractions to Q, which is then within a factor two of being unitary.
*
*     Workspace: N.
*
      IMPLICIT NONE
      INTEGER            N, NOTES( * )
      SCALAR             FORM( N, N, 4 ), WORK( N )
*
      INTEGER            I, J, K, ROWS
      SCALAR             ENTRY
*
      ROWS = SCALES_AT( ROW_SIDE, N )
      DO I = 1, N
         ENTRY = FORM( NOTES( ORDER_AT+I-1 ), 1, 2 )
         K = EXPONENT_OF( ABS1( ENTRY ) )
         NOTES( ROWS+I-1 ) = NOTES( ROWS+I-1 ) - K
         WORK( I ) = POW2( K ) / CONJ( ENTRY )
      END DO
      CALL xSTORE_BASES( N, .TRUE., FORM, NOTES )
      DO J = 1, N
         FORM( :, J, 4 ) = WORK*FORM( :, J, 3 )
      END DO
      NOTES( AT_Q ) = 4
      NOTES( BALANCED ) = 1
      NOTES( SHORTCUTS ) = IOR( NOTES( SHORTCUTS ), TRY_DIAGONAL )
      END
