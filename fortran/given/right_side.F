#include "field.h"
#include "record.h"
#include "equation.h"
      SUBROUTINE xRIGHT_SIDE( EQUATION, X )
*
*     X := the right side as xSUBSTITUTE takes it: C and H for a coupled
*     pair, the Hermitian part of C for a Hermitian solution, and C with at
*     least two columns for a factor.
*
      IMPLICIT NONE
#include "arguments.h"
      SCALAR             X( M, * )
*
      IF( IS_FACTOR ) CALL xLASET( 'F', M, 2, ZERO, ZERO, X, M )
      CALL xCOEFFICIENT( EQUATION, FASTER_C, .FALSE., X )
      IF( IS_COUPLED ) THEN
         CALL xCOEFFICIENT( EQUATION, 6, .FALSE., X( 1, N+1 ) )
      ELSE IF( IS_HERMITIAN .AND. EQ( AT_EXACT ).EQ.0 ) THEN
         CALL xHERMITIAN_PART( M, X, M )
      END IF
      END
