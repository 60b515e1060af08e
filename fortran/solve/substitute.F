#include "field.h"
#include "record.h"
#include "equation.h"
      SUBROUTINE xSUBSTITUTE( M, N, EQ, RECORDS, X, STATUS, GROWTH,
     $                        WORK, IWORK )
*
*     One pass of the solver that the task in EQ names.  X overwrites the
*     right side; that of a factor is at the start of WORK instead.  What
*     there is to report is added to STATUS.  GROWTH is the exponent of
*     |operator| |X| / |C| in the units of the records.
*
*     Workspace: from SOLVE_SPACE, after the right side of a factor.
*
      IMPLICIT NONE
      INTEGER            M, N, EQ( EQ_LENGTH ), NOTESL( * ),
     $                   NOTESR( * ), STATUS, GROWTH, IWORK( * )
      SCALAR             FORML( * ), FORMR( * ), X( * ), WORK( M, * )
*
      INTEGER            P, SHIFT
*
      GROWTH = 0
      IF( IS_FACTOR ) THEN
         P = MAX( 2, EQ( AT_P ) )
         CALL xFACTOR( N, P, IS_DISCRETE, EQ( AT_TASK ).EQ.OUTER_FACTOR,
     $                 FORML, NOTESL, WORK, X, SHIFT, STATUS, GROWTH,
     $                 WORK( 1, P+1 ), IWORK )
      ELSE IF( NOTESL( STRUCTURE ).EQ.ELIMINATED ) THEN
         CALL xSOLVE_ELIMINATED( M*N*UNKNOWNS, FORML,
     $                      NOTESL( NOTES_LENGTH( M )+1 ), X, STATUS )
         IF( IS_HERMITIAN ) CALL xHERMITIAN_PART( M, X, M )
      ELSE IF( IS_COUPLED ) THEN
         CALL xSOLVE_COUPLED( M, N, EQ( AT_TASK ).EQ.DUAL_PAIR, RECORDS,
     $                        X, STATUS, GROWTH, WORK, IWORK )
      ELSE
         CALL xSOLVE( M, N, IS_DISCRETE, EQ( AT_SIGN ), IS_HERMITIAN,
     $                RECORDS, X, SHIFT, STATUS, GROWTH, WORK, IWORK )
      END IF
      END
