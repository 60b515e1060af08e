#include "field.h"
#include "record.h"
#include "equation.h"
      SUBROUTINE xCOEFFICIENT( EQUATION, WHICH, NEGATED, W )
*
*     W := A, E, B, F, C or H for WHICH = 1 to 6, or its adjoint for -1 to
*     -6; and minus that if NEGATED.
*
      IMPLICIT NONE
#include "arguments.h"
      LOGICAL            NEGATED
      INTEGER            WHICH
      SCALAR             W( * )
*
      INTEGER            COLS, HOW, K, ROWS
*
      K = ABS( WHICH )
      HOW = EQ( AT_STORED+K-1 )
      IF( NEGATED ) HOW = IEOR( HOW, NEGATE_IT )
      ROWS = M
      COLS = MERGE( EQ( AT_P ), N, IS_FACTOR )
      IF( WHICH.LT.0 ) THEN
         HOW = IEOR( HOW, ADJOINT_OF_IT )
         ROWS = COLS
         COLS = M
      END IF
      IF( K.EQ.1 ) CALL xLOAD( HOW, M, M, A, 0, W )
      IF( K.EQ.2 ) CALL xLOAD( HOW, M, M, E, 0, W )
      IF( K.EQ.3 ) CALL xLOAD( HOW, N, N, B, 0, W )
      IF( K.EQ.4 ) CALL xLOAD( HOW, N, N, F, 0, W )
      IF( K.EQ.5 ) CALL xLOAD( HOW, ROWS, COLS, C, 0, W )
      IF( K.EQ.6 ) CALL xLOAD( HOW, ROWS, COLS, H, 0, W )
      END
