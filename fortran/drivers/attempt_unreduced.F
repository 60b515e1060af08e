#include "field.h"
#include "record.h"
#include "equation.h"
      LOGICAL FUNCTION xATTEMPT_UNREDUCED( EQUATION, X, REPORT, FORM,
     $                                     NOTES, Y, UNITS, WORK,
     $                                     IWORK )
*
*     Whether a standard Sylvester equation has a Hessenberg coefficient, and
*     is solved without a doubt if that is left as it is.  Only then are X
*     and the REPORT replaced.
*
*     Elimination keeps the small entries that any rotation would wipe out.
*     Those of a companion matrix, in units that balance it, can span more than
*     a refinement resolves.
*
*     Workspace: two records in FORM and NOTES, M N in Y, and that of xATTEMPT.
*
      IMPLICIT NONE
#include "arguments.h"
      INTEGER            REPORT( REPORT_LENGTH ), NOTES( * ),
     $                   UNITS( * ), IWORK( * )
      SCALAR             X( * ), FORM( * ), Y( * ), WORK( * )
*
      INTEGER            K, LOWER, SIDE, SPREAD, UPPER, OPTIONS( 2 ),
     $                   KNOWN( KNOWN_LENGTH ), OTHER( REPORT_LENGTH ),
     $                   OWN( EQ_LENGTH )
#define OWN_RECORDS FORM,NOTES,FORM(2*INT(K,8)*K+1),NOTES(NOTES_LENGTH(K)+1)
#define THE_REST .TRUE.,OPTIONS,OWN_RECORDS,KNOWN,Y,UNITS,SPREAD,OTHER,WORK,IWORK
*
      OPTIONS = IAND( EQ( AT_OPTIONS ),
     $                DO_BALANCE + ONE_SIDED + DISCRETE_TIME )
      OPTIONS( 1 ) = OPTIONS( 1 ) + STOP_AT_HESSENBERG
      xATTEMPT_UNREDUCED = .FALSE.
      DO SIDE = 1, 2
         K = MERGE( M, N, SIDE.EQ.1 )
         IF( SIDE.EQ.1 ) CALL xBANDWIDTH( M, A, M, LOWER, UPPER )
         IF( SIDE.EQ.2 ) CALL xBANDWIDTH( N, B, N, LOWER, UPPER )
         IF( MIN( LOWER, UPPER ).NE.1 .OR. K.LE.2 ) CYCLE
         IF( SIDE.EQ.1 ) THEN
            CALL xATTEMPT( EQUATION, THE_REST )
         ELSE
*           The Hessenberg form belongs on the left, so X' is solved for.
            OWN = EQ
            OWN( AT_M:AT_P ) = [ N, M, M ]
            OWN( AT_LWORK:AT_LWORK+1 ) = EQ( AT_LWORK+[ 1, 0 ] )
            OWN( AT_STORED:AT_STORED+3 ) = EQ( AT_STORED+[2,3,0,1] )
            OWN( AT_STORED+4 ) = IEOR( EQ( AT_STORED+4 ), ADJOINT_OF_IT
     $         + MERGE( NEGATE_IT, 0, EQ( AT_SIGN ).LT.0 .AND.
     $                                .NOT.IS_DISCRETE ) )
            CALL xATTEMPT( N, M, OWN, B, F, A, E, C, H, THE_REST )
         END IF
         IF( IAND( OTHER( AT_STATUS ), FAILURES + DOUBTS ).NE.0 ) CYCLE
         CALL xLOAD( MERGE( 0, ADJOINT_OF_IT, SIDE.EQ.1 ), M, N, Y, 0,
     $               X )
         REPORT = OTHER
         REPORT( AT_STATUS ) = IOR( OTHER( AT_STATUS ), REDUCED_AGAIN )
         xATTEMPT_UNREDUCED = .TRUE.
         RETURN
      END DO
      END
