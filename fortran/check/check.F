#include "field.h"
#include "record.h"
#include "equation.h"
#include "thresholds.h"
      SUBROUTINE xCHECK( EQUATION, RECORDS, KNOWN, GROWTH, X, UNITS,
     $                   SPREAD, REPORT, WORK, IWORK )
*
*     Decides whether the solution or factor X, which has shown this GROWTH,
*     can be trusted; refines it if not; and adds the DOUBTS that remain to
*     the REPORT.  KNOWN is what the operator has shown so far.  UNITS and
*     SPREAD return those of xSOLUTION_UNITS.
*
*     An X that passes at once costs O( M**2 + N**2 ) and no memory.  For
*     any other, room for six unknowns is allocated, and used as needed.
*
*     Workspace: from xWALK_SPACE.
*
      IMPLICIT NONE
#include "arguments.h"
      INTEGER            NOTESL( * ), NOTESR( * ), GROWTH,
     $                   KNOWN( KNOWN_LENGTH ),
     $                   UNITS( * ), SPREAD, REPORT( * ), IWORK( * )
      SCALAR             FORML( * ), FORMR( * ), X( * ), WORK( * )
*
      LOGICAL            APPEALED, EXCUSED, LARGE, STABLE, TESTED,
     $                   WANTED, IS_PLAIN, xALL_DENSE, xIS_REGULAR
      INTEGER            CONDITION, ERROR, FAILED, FIRST_ERROR, GOAL,
     $                   HARM, PLAIN_ERROR, REST, SKEW, STATUS, STEPS,
     $                   xPROBE, xSENSITIVITY
      DOUBLE PRECISION   BACKWARD, LIMIT, xBACKWARD_ERROR
      SCALAR, ALLOCATABLE :: SPARE( : )
*
      CALL xSOLUTION_UNITS( EQ( AT_TASK ), M, N, X, NOTESL, NOTESR,
     $                      UNITS, SPREAD, IWORK )
      CONDITION = KNOWN( CONDITION_IS )
      SKEW = MAX( NOTESL( SKEWNESS ), NOTESR( SKEWNESS ) )
      APPEALED = KNOWN( REGULAR_IS ).LT.0
      STABLE = IS_PLAIN( NOTESL )
      IF( STABLE ) STABLE = IS_PLAIN( NOTESR )
      LARGE = STABLE .AND. MAX( M, N ).GE.DENSE_FROM .AND.
     $        SPREAD.LE.DENSE_SPREAD
*
*     The condition lies between the growth and the screen's estimate.  A
*     probe is worth its cost if something turns on where.
*
      HARM = HARMLESS - SPREAD - SKEW
      IF( ( CONDITION.GT.HARM .AND. ( GROWTH.LE.HARM .OR. LARGE ) .OR.
     $      CONDITION.GT.SUSPECT_GROWTH .AND. GROWTH.LE.SUSPECT_GROWTH )
     $    .AND. .NOT.( IS_COUPLED .AND. PARTS.EQ.2 ) ) THEN
         IF( KNOWN( PROBED_IS ).LT.0 ) THEN
            KNOWN( PROBED_IS ) = xPROBE( M, N, IS_DISCRETE,
     $                     EQ( AT_SIGN ), IS_LYAPUNOV, RECORDS, WORK )
            IF( LARGE .AND. IS_LYAPUNOV .AND. NOTESL( AT_T ).GT.0 .AND.
     $          MAX( KNOWN( PROBED_IS ), GROWTH ).GT.SUSPECT_GROWTH )
     $         KNOWN( REGULAR_IS ) = MERGE( 1, 0, xSENSITIVITY( N,
     $            IS_DISCRETE, EQ( AT_SIGN ), FORML, NOTESL, WORK,
     $            WORK( N*N+1 ) ).LE.SUSPECT_GROWTH )
         END IF
         CONDITION = KNOWN( PROBED_IS )
      END IF
      CONDITION = MAX( CONDITION, GROWTH ) + SKEW
      APPEALED = APPEALED .AND. CONDITION.GT.DIGITS( EPS )
*
*     Could the error be larger than the data allow?
*
      WANTED = EQ( AT_REFINE ).EQ.AS_NEEDED .AND.
     $         CONDITION+SPREAD.GT.HARMLESS
      IF( WANTED .AND. LARGE .AND. GROWTH.GE.CONDITION-DENSE_GROWTH
     $    .AND. NOTESL( STRUCTURE ).NE.HESSENBERG )
     $   WANTED = .NOT.xALL_DENSE( M, N, EQ, A, E, B, F, IWORK )
      IF( KNOWN( CANCELLED_IS ).GT.HARMLESS_CANCELLATION( MAX( M,N ) ) )
     $   WANTED = EQ( AT_REFINE ).EQ.AS_NEEDED
      WANTED = WANTED .OR. EQ( AT_REFINE ).EQ.ALWAYS
      GOAL = MERGE( -EXACT, -ACCURATE, EQ( AT_REFINE ).EQ.ALWAYS )
*
*     Is the backward error as promised, in the user's units?
*
      REST = THIN_SPACE + 1
      LIMIT = BACKWARD_LIMIT( MAX( M, N ) )
      BACKWARD = 0
      IF( .NOT.( STABLE .OR. WANTED ) )
     $   BACKWARD = xBACKWARD_ERROR( EQUATION, X, WORK, WORK( REST ) )
      IF( .NOT.BACKWARD.LE.LIMIT ) THEN
         WANTED = .TRUE.
         GOAL = -SOUND
      END IF
      TESTED = CONDITION.LE.SUSPECT_GROWTH .OR. KNOWN( REGULAR_IS ).GT.0
      IF( TESTED .AND. .NOT.WANTED ) RETURN
*
      ALLOCATE( SPARE( 6*UNKNOWNS*INT( M, 8 )*N ), STAT = FAILED )
      STATUS = REPORT( AT_STATUS )
      REPORT( AT_STATUS ) = NO_MEMORY
      IF( FAILED.NE.0 ) RETURN
*
*     Where refinement is not allowed, one correction may still restore the
*     backward error.  An error within the GOAL may still be too large for
*     that; the second round aims lower.
*
      STEPS = MERGE( 1, MOST_STEPS, EQ( AT_REFINE ).EQ.NEVER )
      DO WHILE( WANTED )
         CALL xIMPROVE( EQUATION, RECORDS, CONDITION, GOAL, STEPS, X,
     $                  UNITS, SPREAD, ERROR, PLAIN_ERROR, FIRST_ERROR,
     $                  EXCUSED, STATUS, SPARE, WORK, IWORK )
*
*        A solution that has grown as much as any could is as good a test of the
*        operator as a random one, unless it may owe its digits to exact pivots.
*        The growth of a coupled pair also counts the gap between its unknowns.
*
         IF( IAND( STATUS, REFINED ).EQ.0 ) TESTED = TESTED .OR.
     $      FIRST_ERROR.LE.-DRAWS*FEWEST_BITS .AND. .NOT.APPEALED .AND.
     $      GROWTH.GE.CONDITION-DENSE_GROWTH .AND. .NOT.IS_COUPLED .AND.
     $      KNOWN( CANCELLED_IS ).LE.HARMLESS .AND.
     $      NOTESL( STRUCTURE ).NE.HESSENBERG
         STATUS = IOR( STATUS, REFINED )
         IF( FIRST_ERROR.GT.-FEWEST_BITS .AND. STEPS.GT.1 .AND.
     $       CONDITION+SPREAD.GT.DEEPEST .AND.
     $       .NOT.( IS_HERMITIAN .OR. IS_FACTOR ) )
     $      STATUS = IOR( STATUS, OUT_OF_REACH )
         IF( IAND( STATUS, FAILURES ).NE.0 ) EXIT
         BACKWARD = 0
         IF( IS_FACTOR .AND. ERROR.GT.-ACCURATE ) STABLE = .FALSE.
         IF( ERROR.GT.-SOUND .AND. .NOT.STABLE )
     $      BACKWARD = xBACKWARD_ERROR( EQUATION, X, WORK,
     $                                  WORK( REST ) )
         WANTED = .NOT.BACKWARD.LE.LIMIT .AND. ERROR.LE.GOAL .AND.
     $            GOAL.GT.-SOUND
         GOAL = -SOUND
         IF( WANTED .OR. EQ( AT_REFINE ).EQ.NEVER ) CYCLE
         REPORT( AT_ERROR ) = ERROR
         IF( ( ERROR.GT.-ACCURATE .AND. .NOT.EXCUSED ) .OR.
     $       ( EQ( AT_REFINE ).EQ.ALWAYS .AND.
     $       MIN( ERROR, PLAIN_ERROR ).GT.-NEARLY_EXACT ) )
     $      STATUS = IOR( STATUS, INACCURATE )
         IF( ERROR.GT.-ACCURATE .AND. PLAIN_ERROR.LE.-NEARLY_EXACT )
     $      STATUS = IOR( STATUS, ONLY_SMALL_ENTRIES )
      END DO
*
*     Is there a unique solution at all?
*
      IF( .NOT.TESTED ) THEN
         IF( xIS_REGULAR( M, N, EQ, A, E, B, F, RECORDS, CONDITION,
     $       KNOWN( CANCELLED_IS ), APPEALED, SPARE, WORK, IWORK ) )
     $      KNOWN( REGULAR_IS ) = 1
         IF( KNOWN( REGULAR_IS ).LE.0 ) STATUS = IOR( STATUS, SUSPECT )
      END IF
      IF( .NOT.BACKWARD.LE.LIMIT )
     $   STATUS = IOR( STATUS, MARGINAL_RESIDUAL )
      IF( .NOT.BACKWARD.LE.BACKWARD_PROMISE( MAX( M, N ) ) )
     $   STATUS = IOR( STATUS, LARGE_RESIDUAL )
      REPORT( AT_STATUS ) = STATUS
      IF( IAND( STATUS, DOUBTS ).NE.0 ) CALL FILL_UNITS( EQ( AT_TASK ),
     $                             M, N, NOTESL, NOTESR, UNITS, IWORK )
      END
