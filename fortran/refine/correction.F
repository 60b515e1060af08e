#include "field.h"
#include "record.h"
#include "equation.h"
      LOGICAL FUNCTION xCORRECTION( M, N, EQ, RECORDS, D, WORK, IWORK )
*
*     Overwrites D, which comes from xRESIDUAL, with the solution for it.
*     False if either is beyond the range of the numbers.
*
*     Workspace: that of xSUBSTITUTE.
*
      IMPLICIT NONE
      INTEGER            M, N, EQ( EQ_LENGTH ), NOTESL( * ),
     $                   NOTESR( * ), IWORK( * )
      SCALAR             FORML( * ), FORMR( * ), D( * ), WORK( * )
*
      INTEGER            GROWTH, STATUS, STEP( EQ_LENGTH ), xMAGNITUDE
*
      xCORRECTION = xMAGNITUDE( M, N*UNKNOWNS, D, M ).NE.-NO_EXPONENT
      IF( .NOT.xCORRECTION ) RETURN
      STEP = EQ
      IF( IS_FACTOR ) STEP( AT_TASK ) = HERMITIAN_SOLUTION
      STATUS = 0
      CALL xSUBSTITUTE( M, N, STEP, RECORDS, D, STATUS, GROWTH, WORK,
     $                  IWORK )
      xCORRECTION = IAND( STATUS, FAILURES ).EQ.0
      END
