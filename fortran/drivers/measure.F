#include "field.h"
#include "record.h"
#include "equation.h"
#include "thresholds.h"
#include "tiles.h"
      SUBROUTINE xMEASURE( EQ, A, E, B, F, C, H, X, EXTENDED, R, ERROR,
     $                     LIMIT, WORK, IWORK )
*
*     For an iteration outside the core: the xRESIDUAL R of X if EXTENDED,
*     and otherwise its xBACKWARD_ERROR, and the LIMIT that is set to that.
*
*     Workspace: from xWALK_SPACE.
*
      IMPLICIT NONE
      LOGICAL            EXTENDED
      INTEGER            EQ( EQ_LENGTH ), IWORK( * )
      SCALAR             A( * ), E( * ), B( * ), F( * ), C( * ), H( * ),
     $                   X( * ), R( * ), WORK( * )
      DOUBLE PRECISION   ERROR, LIMIT
*
      INTEGER            M, N, REST, RIGHT, SPREAD, UNITS
      DOUBLE PRECISION   xBACKWARD_ERROR
*
      M = EQ( AT_M )
      N = EQ( AT_N )
      LIMIT = BACKWARD_LIMIT( MAX( M, N ) )
      ERROR = 0
      IF( EXTENDED ) THEN
         RIGHT = NOTES_LENGTH( M ) + 1
         UNITS = RIGHT + NOTES_LENGTH( N )
         REST = UNITS + 2*( M + N )
         CALL BLANK_NOTES( M, IWORK )
         CALL BLANK_NOTES( N, IWORK( RIGHT ) )
         CALL xSOLUTION_UNITS( EQ( AT_TASK ), M, N, X, IWORK,
     $                         IWORK( RIGHT ), IWORK( UNITS ), SPREAD,
     $                         IWORK( REST ) )
         CALL xRESIDUAL( EQUATION, FULLY, 0, 0, X, X, .FALSE.,
     $                   IWORK( UNITS ), R, WORK, IWORK( REST ) )
      ELSE
         REST = THIN_SPACE + 1
         ERROR = xBACKWARD_ERROR( EQUATION, X, WORK, WORK( REST ) )
      END IF
      END
