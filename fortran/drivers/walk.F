#include "field.h"
#include "record.h"
#include "equation.h"
#include "thresholds.h"
      SUBROUTINE xWALK( EQUATION, RECORDS, KNOWN, X, REPORT, UNITS,
     $                  WORK, IWORK )
*
*     The solution X of an equation, or its factor, and a REPORT on it.
*
*     The first attempt takes every shortcut, and nearly always ends the walk.
*     If it fails or leaves a doubt, the pencils are reduced again:
*
*       - a Hessenberg coefficient of a Sylvester equation not at all;
*       - in the units of the best solution so far, if its entries differ
*         widely, and again for as long as that resolves smaller ones;
*       - without shortcuts, if any was taken;
*       - without balancing, if that has changed anything;
*       - if the equation is small, as one linear system.
*
*     The first and the last are also tried for entries that were OUT_OF_REACH
*     of the first solve.  Refinement can settle on wrong values for those.
*
*     A solution gives way only to a better one.  Until the equation has been
*     found REGULAR, a later attempt must show that more clearly.  A failure
*     stands only if no attempt finds a solution with some correct digits; if it
*     is SINGULAR or UNSTABLE, WORK returns the xSPECTRUM of each pencil, the
*     right one from WORK( 3 M + 1 ) on.
*
*     Workspace: from xWALK_SPACE, with 2 ( M + N ) integers in UNITS.  The
*     records of the later attempts are allocated.
*
      IMPLICIT NONE
#include "arguments.h"
      INTEGER            NOTESL( * ), NOTESR( * ),
     $                   KNOWN( KNOWN_LENGTH ), REPORT( REPORT_LENGTH ),
     $                   UNITS( * ), IWORK( * )
      SCALAR             FORML( * ), FORMR( * ), X( * ), WORK( * )
*
      LOGICAL            BALANCE, BETTER, DEEP, FRESH, PROVISIONAL,
     $                   REGULAR, SCALED, SHORTENED, xATTEMPT_UNREDUCED
      INTEGER            BEST, FAILED, K, LAST, PLAIN, RANK, RIGHT,
     $                   ROUNDS, SLOTS, SPREAD, STATUS, OPTIONS( 2 ),
     $                   AGAIN( KNOWN_LENGTH ), OTHER( REPORT_LENGTH ),
     $                   SIDE, DOUBT, xHESSENBERG_SIDE
      INTEGER*8          AT
      INTEGER, ALLOCATABLE :: NOTES( : )
      SCALAR, ALLOCATABLE :: FORM( : ), Y( : ), VALUES( : )
#define OWN_RECORDS FORM,NOTES,FORM(AT),NOTES(RIGHT)
*
      SIDE = xHESSENBERG_SIDE( M, N, EQ, A, B, NOTESL, NOTESR )
      IF( SIDE.EQ.0 ) THEN
         CALL xATTEMPT( EQUATION, EQ( AT_KEPT ).EQ.0, EQ( AT_OPTIONS ),
     $           RECORDS, KNOWN, X, UNITS, SPREAD, REPORT, WORK, IWORK )
      ELSE
         CALL xATTEMPT_HESSENBERG( SIDE, EQUATION, EQ( AT_KEPT ).EQ.0,
     $           EQ( AT_OPTIONS ), RECORDS, KNOWN, X, UNITS, SPREAD,
     $           REPORT, WORK, IWORK )
      END IF
      STATUS = REPORT( AT_STATUS )
      DEEP = IAND( STATUS, OUT_OF_REACH ).NE.0
      IF( IAND( STATUS, FAILURES + DOUBTS + OUT_OF_REACH ).EQ.0 .OR.
     $    IAND( STATUS, NOT_FINITE + NO_MEMORY ).NE.0 ) RETURN
*
      SLOTS = MERGE( 4, 2, EQ( AT_PENCILS ).NE.0 )
      AT = MERGE( 0, SLOTS, IS_LYAPUNOV )*INT( M, 8 )*M + 1
      RIGHT = MERGE( 0, NOTES_LENGTH( M ), IS_LYAPUNOV ) + 1
      LAST = RIGHT + NOTES_LENGTH( N )
      ALLOCATE( FORM( AT+SLOTS*INT( N, 8 )*N ), Y( M*N*UNKNOWNS ),
     $          NOTES( LAST+2*( M+N ) ), VALUES( 3*( M+N ) ),
     $          STAT = FAILED )
      IF( FAILED.NE.0 ) THEN
         REPORT( AT_STATUS ) = NO_MEMORY
         RETURN
      END IF
      IF( IAND( STATUS, INACCURATE + OUT_OF_REACH ).NE.0 .AND.
     $    .NOT.IS_LYAPUNOV .AND. EQ( AT_PENCILS ).EQ.0 .AND.
     $    SPREAD.GE.WORTH_NEW_UNITS ) THEN
         IF( xATTEMPT_UNREDUCED( EQUATION, OWN_RECORDS, X, REPORT, Y,
     $                           NOTES( LAST ), WORK, IWORK ) ) THEN
            STATUS = REPORT( AT_STATUS )
            IF( IAND( STATUS, OUT_OF_REACH ).EQ.0 ) RETURN
         END IF
      END IF
      CALL xSPECTRA( STATUS, M, N, RECORDS, VALUES )
*
*     The Hessenberg form shows no eigenvalues, so its suspicion gives way
*     to a verdict of the Schur form.
*
      BEST = DOUBT( REPORT )
      PROVISIONAL = IAND( STATUS, NOT_REDUCED ).NE.0 .OR.
     $              ( MAX( NOTESL( STRUCTURE ), NOTESR( STRUCTURE ) )
     $                .EQ.HESSENBERG .AND.
     $                IAND( STATUS, SUSPECT + OVERFLOWED ).NE.0 )
      BALANCE = IAND( EQ( AT_OPTIONS ), DO_BALANCE ).NE.0
      PLAIN = IAND( EQ( AT_OPTIONS ), ONE_SIDED + DISCRETE_TIME )
      FRESH = IAND( STATUS, FAILURES ).EQ.0
      SHORTENED = NOTESL( SHORTCUTS ) + NOTESR( SHORTCUTS ).NE.0
      SCALED = NOTESL( BALANCED ) + NOTESR( BALANCED ).NE.0
      REGULAR = IAND( STATUS, FAILURES + SUSPECT ).EQ.0
      ROUNDS = 0
      DO WHILE( EQ( AT_REFINE ).NE.UNCHECKED .AND.
     $          IAND( REPORT( AT_STATUS ), FAILURES + DOUBTS ).NE.0 )
         IF( FRESH .AND. SPREAD.GE.WORTH_NEW_UNITS .AND.
     $       ROUNDS.LT.MOST_NEW_UNITS ) THEN
            K = PLAIN + DO_BALANCE + FORCE_UNITS +
     $          IAND( EQ( AT_OPTIONS ), TRY_QUOTIENT + TRY_DIAGONAL )
            ROUNDS = ROUNDS + 1
         ELSE IF( SHORTENED ) THEN
            K = PLAIN + MERGE( DO_BALANCE, 0, BALANCE )
            SHORTENED = .FALSE.
         ELSE IF( SCALED ) THEN
            K = PLAIN
            SCALED = .FALSE.
         ELSE
            EXIT
         END IF
         OPTIONS = K + MERGE( 0, ON_APPEAL, REGULAR )
         CALL xATTEMPT( EQUATION, .TRUE., OPTIONS, OWN_RECORDS, AGAIN,
     $                  Y, UNITS, SPREAD, OTHER, WORK, IWORK )
         STATUS = OTHER( AT_STATUS )
         RANK = DOUBT( OTHER )
         IF( IAND( STATUS, FAILURES + SUSPECT ).EQ.0 .AND.
     $       IAND( K, FORCE_UNITS ).EQ.0 ) REGULAR = .TRUE.
         IF( K.EQ.PLAIN+DO_BALANCE ) SCALED = NOTES( BALANCED ) +
     $                                NOTES( RIGHT+BALANCED-1 ).NE.0
*
*        New units that leave the smallest entries unresolved have still
*        resolved others, so they win a tie.
*
         IF( IAND( STATUS, FAILURES ).NE.0 ) THEN
            BETTER = IAND( STATUS, NO_MEMORY ).NE.0 .OR. PROVISIONAL
     $               .AND. IAND( K, FORCE_UNITS ).EQ.0
         ELSE IF( IAND( REPORT( AT_STATUS ), FAILURES ).NE.0 ) THEN
            BETTER = PROVISIONAL .OR. IAND( STATUS, SUSPECT ).EQ.0
         ELSE
            BETTER = RANK.LT.BEST .OR. ( RANK.EQ.BEST .AND.
     $                 IAND( K, FORCE_UNITS ).NE.0 .AND.
     $                 IAND( STATUS, SUSPECT ).EQ.0 )
         END IF
         FRESH = BETTER .AND. IAND( STATUS, FAILURES ).EQ.0
         IF( .NOT.BETTER ) CYCLE
         REPORT = OTHER
         BEST = RANK
         PROVISIONAL = .FALSE.
         CALL xSPECTRA( STATUS, M, N, OWN_RECORDS, VALUES )
         IF( FRESH ) CALL xCOPY( M*N*UNKNOWNS, Y, 1, X, 1 )
         REPORT( AT_STATUS ) = IOR( STATUS, REDUCED_AGAIN )
         IF( IAND( STATUS, NO_MEMORY ).NE.0 ) RETURN
      END DO
      STATUS = REPORT( AT_STATUS )
      IF( REGULAR .AND. .NOT.IS_FACTOR .AND. EQ( AT_REFINE ).LT.NEVER
     $    .AND. SIZE( Y ).LE.MOST_ELIMINATED .AND.
     $    IAND( STATUS, FAILURES ).EQ.0 .AND.
     $    ( DEEP .OR. IAND( STATUS, DOUBTS + OUT_OF_REACH ).NE.0 ) )
     $   CALL xATTEMPT_ELIMINATION( EQUATION, X, REPORT, Y, UNITS, WORK,
     $                              IWORK )
*
*     Without balancing, the user's units are the measure of the error.
*
      STATUS = REPORT( AT_STATUS )
      IF( .NOT.BALANCE .AND. IAND( STATUS, ONLY_SMALL_ENTRIES ).NE.0 )
     $   REPORT( AT_STATUS ) = IAND( STATUS, NOT( INACCURATE ) )
      IF( IAND( STATUS, SINGULAR + UNSTABLE ).NE.0 )
     $   CALL xCOPY( 3*( M + N ), VALUES, 1, WORK, 1 )
      END
