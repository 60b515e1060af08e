#include "field.h"
#include "record.h"
#include "equation.h"
      SUBROUTINE xCOEFFICIENT_STRIP( EQUATION, WHICH, NEGATED, FIRST,
     $                               COUNT, W )
*
*     W := COUNT columns of an xCOEFFICIENT, from the FIRST on; or all that
*     remain, if those are fewer.
*
      IMPLICIT NONE
#include "arguments.h"
      LOGICAL            NEGATED
      INTEGER            WHICH, FIRST, COUNT
      SCALAR             W( * )
*
      INTEGER            AT, COLS, HOW, K, LD, ROWS
*
      K = ABS( WHICH )
      HOW = EQ( AT_STORED+K-1 )
      IF( NEGATED ) HOW = IEOR( HOW, NEGATE_IT )
      ROWS = MERGE( N, M, K.EQ.3 .OR. K.EQ.4 )
      COLS = MERGE( ROWS, MERGE( EQ( AT_P ), N, IS_FACTOR ), K.LE.4 )
      IF( WHICH.LT.0 ) THEN
         HOW = IEOR( HOW, ADJOINT_OF_IT )
         LD = ROWS
         ROWS = COLS
         COLS = LD
      END IF
      IF( IAND( HOW, TRANSPOSE_IT ).NE.0 ) THEN
         LD = COLS
         AT = FIRST
      ELSE
         LD = ROWS
         AT = 1 + ( FIRST - 1 )*ROWS
      END IF
      COLS = MIN( COUNT, COLS + 1 - FIRST )
      IF( K.EQ.1 ) CALL xLOAD( HOW, ROWS, COLS, A( AT ), LD, W )
      IF( K.EQ.2 ) CALL xLOAD( HOW, ROWS, COLS, E( AT ), LD, W )
      IF( K.EQ.3 ) CALL xLOAD( HOW, ROWS, COLS, B( AT ), LD, W )
      IF( K.EQ.4 ) CALL xLOAD( HOW, ROWS, COLS, F( AT ), LD, W )
      IF( K.EQ.5 ) CALL xLOAD( HOW, ROWS, COLS, C( AT ), LD, W )
      IF( K.EQ.6 ) CALL xLOAD( HOW, ROWS, COLS, H( AT ), LD, W )
      END
