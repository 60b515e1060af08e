#include "field.h"
#include "record.h"
#include "equation.h"
#include "thresholds.h"
      SUBROUTINE xATTEMPT( EQUATION, REDUCE, OPTIONS, RECORDS, KNOWN, X,
     $                     UNITS, SPREAD, REPORT, WORK, IWORK )
*
*     Solves an equation with one pair of records: reduce, screen,
*     substitute, check.  The records are made here if REDUCE, with the
*     OPTIONS for the left and for the right pencil; FORCE_UNITS among them
*     imposes the UNITS of an earlier solution.  The other arguments are
*     those of xCHECK.
*
*     Workspace: from xWALK_SPACE.
*
      IMPLICIT NONE
#include "arguments.h"
      LOGICAL            REDUCE
      INTEGER            OPTIONS( 2 ), NOTESL( * ), NOTESR( * ),
     $                   KNOWN( KNOWN_LENGTH ), UNITS( * ), SPREAD,
     $                   REPORT( REPORT_LENGTH ), IWORK( * )
      SCALAR             FORML( * ), FORMR( * ), X( * ), WORK( * )
*
      LOGICAL            PENCILS
      INTEGER            CONDITION, GROWTH, SIDES( 2 )
*
      CALL CLEAR( REPORT_LENGTH, REPORT )
      REPORT( AT_ERROR ) = -EXACT
      SPREAD = 0
      IF( .NOT.IS_FACTOR ) CALL xRIGHT_SIDE( EQUATION, X )
*
      IF( REDUCE ) THEN
         SIDES( 1 ) = NO_SIDE
         SIDES( 2 ) = NO_SIDE
         IF( IAND( OPTIONS( 1 ), FORCE_UNITS ).NE.0 ) THEN
            CALL ACTING_SIDES( EQ( AT_TASK ), .TRUE., 1, SIDES )
            SIDES( 1 ) = -SIDES( 1 )
            SIDES( 2 ) = -SIDES( 2 )
         ELSE IF( IAND( OPTIONS( 1 ), TRY_UNITS ).EQ.0 ) THEN
            CONTINUE
         ELSE IF( IS_FACTOR ) THEN
            CALL xRIGHT_SIDE( EQUATION, WORK )
            CALL xRIGHT_SIDE_UNITS( M, N, EQ, WORK, UNITS, SIDES,
     $                              IWORK )
         ELSE
            CALL xRIGHT_SIDE_UNITS( M, N, EQ, X, UNITS, SIDES, IWORK )
         END IF
         PENCILS = EQ( AT_PENCILS ).NE.0
         CALL xREDUCE_GIVEN( M, PENCILS, OPTIONS( 1 ), EQ( AT_STORED ),
     $                       A, M, E, M, UNITS, SIDES( 1 ), FORML,
     $                       NOTESL, WORK, IWORK, EQ( AT_LWORK ) )
         IF( .NOT.IS_LYAPUNOV ) CALL xREDUCE_GIVEN( N, PENCILS,
     $      OPTIONS( 2 ), EQ( AT_STORED+2 ), B, N, F, N, UNITS( M+1 ),
     $      SIDES( 2 ), FORMR, NOTESR, WORK, IWORK, EQ( AT_LWORK+1 ) )
         KNOWN( CONDITION_IS ) = -1
      END IF
      REPORT( AT_STATUS ) = IOR( NOTESL( OUTCOME ), NOTESR( OUTCOME ) )
      IF( REPORT( AT_STATUS ).NE.0 ) RETURN
*
      IF( KNOWN( CONDITION_IS ).LT.0 ) THEN
         CALL xSCREEN( M, N, IS_DISCRETE, EQ( AT_SIGN ), IS_LYAPUNOV,
     $                 IS_FACTOR, IS_COUPLED, RECORDS,
     $                 REPORT( AT_STATUS ), REPORT( AT_PAIR ),
     $                 CONDITION, KNOWN( CANCELLED_IS ), WORK )
         IF( REPORT( AT_STATUS ).NE.0 ) RETURN
         KNOWN( CONDITION_IS ) = CONDITION
         KNOWN( PROBED_IS ) = -1
         KNOWN( REGULAR_IS ) = MERGE( 0, -1,
     $                         IAND( OPTIONS( 1 ), ON_APPEAL ).EQ.0 )
      END IF
*
      IF( IS_FACTOR ) CALL xRIGHT_SIDE( EQUATION, WORK )
      CALL xSUBSTITUTE( M, N, EQ, RECORDS, X, REPORT( AT_STATUS ),
     $                  GROWTH, WORK, IWORK )
      IF( REPORT( AT_STATUS ).NE.0 ) RETURN
      IF( EQ( AT_REFINE ).NE.UNCHECKED ) THEN
         CALL xCHECK( EQUATION, RECORDS, KNOWN, GROWTH, X, UNITS,
     $                SPREAD, REPORT, WORK, IWORK )
      ELSE IF( MAX( KNOWN( CONDITION_IS ), GROWTH ).GT.SUSPECT_GROWTH )
     $   THEN
         REPORT( AT_STATUS ) = SUSPECT
      END IF
      END
