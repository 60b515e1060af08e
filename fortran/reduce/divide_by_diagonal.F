#include "mateq.h"
      LOGICAL FUNCTION xDIVIDE_BY_DIAGONAL( N, FORM, NOTES, WORK )
*
*     If the E of a pencil in a record is diagonal, divides the rows of A by
*     it, which errs entry by entry as the rounding of the data has.  What is
*     left is a matrix.  The diagonal is kept in FORM( :, 1, 2 ), in the
*     user's order, for xRESTORE_DIAGONAL.  Nothing is done if an entry would
*     come near the ends of the range.
*
*     Workspace: N.
*
      IMPLICIT NONE
      INTEGER            N, NOTES( * )
      SCALAR             FORM( N, N, 2 ), WORK( N )
*
      INTEGER            I, J, LOWER, UPPER, xMAGNITUDE
      DOUBLE PRECISION   SIZE
*
      xDIVIDE_BY_DIAGONAL = .FALSE.
      CALL xBANDWIDTH( N, FORM( 1, 1, 2 ), N, LOWER, UPPER )
      IF( LOWER+UPPER.GT.0 ) RETURN
      DO I = 1, N
         WORK( I ) = FORM( I, I, 2 )
         SIZE = ABS1( WORK( I ) )
         IF( SIZE.LT.0.5D0**SAFE_RANGE .OR. SIZE.GT.2.0D0**SAFE_RANGE )
     $      RETURN
      END DO
      IF( ABS( xMAGNITUDE( N, N, FORM, N ) ).GT.4*SAFE_RANGE ) RETURN
*
      DO J = 1, N
         FORM( :, J, 1 ) = FORM( :, J, 1 ) / WORK
         FORM( NOTES( ORDER_AT+J-1 ), 1, 2 ) = WORK( J )
      END DO
      NOTES( AT_T ) = 0
      NOTES( AT_Z ) = NOTES( AT_Q )
      xDIVIDE_BY_DIAGONAL = .TRUE.
      END
