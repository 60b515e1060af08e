#include "field.h"
#include "record.h"
#include "equation.h"
#include "thresholds.h"
      SUBROUTINE xIMPROVE( EQUATION, RECORDS, CONDITION, GOAL, STEPS, X,
     $                     UNITS, SPREAD, ERROR, PLAIN_ERROR,
     $                     FIRST_ERROR, EXCUSED, STATUS, SPARE, WORK,
     $                     IWORK )
*
*     xREFINE for a solution or a factor X of any size, whose UNITS are
*     given.  A factor is only touched if the solution that it stands for
*     misses the GOAL.  An ERROR is EXCUSED if it was only noise in zeros,
*     or if the rounding of the data does as much harm; the PLAIN_ERROR is
*     then returned for it.
*
*     Workspace: six unknowns in SPARE, and that of xREFINE.
*
      IMPLICIT NONE
#include "arguments.h"
      LOGICAL            EXCUSED
      INTEGER            NOTESL( * ), NOTESR( * ), CONDITION, GOAL,
     $                   STEPS, UNITS( M+N, * ), SPREAD, ERROR,
     $                   PLAIN_ERROR, FIRST_ERROR, STATUS, IWORK( * )
      SCALAR             FORML( * ), FORMR( * ), X( * ),
     $                   SPARE( M*N*UNKNOWNS, 6 ), WORK( * )
*
*     X is refined in place, with its LOW part in SPARE, where a FACTOR waits.
*
      INTEGER            FACTOR, LOW
      PARAMETER          ( FACTOR = 5, LOW = 6 )
      LOGICAL            CLEARED, OUTER, TOUCHED, xCLEAR_NOISE,
     $                   xIS_UNDETERMINED
      INTEGER            BOTTOM, DEGREE, GIVEN, I, K, SHIFT, TOP,
     $                   SMALLEST( 2 ), xMAGNITUDE
*
*     The entries of the solution and of the right side are put on either
*     side of one, if they are far from it, but none beyond 2**1000.
*
      DEGREE = MERGE( 2, 1, IS_FACTOR )
      GIVEN = xMAGNITUDE( M, MERGE( EQ( AT_P ), N, IS_FACTOR ), C, M )
      IF( IS_COUPLED ) GIVEN = MAX( GIVEN, xMAGNITUDE( M, N, H, M ) )
      TOP = DEGREE*MAX( GIVEN, xMAGNITUDE( M, N*UNKNOWNS, X, M ) )
      SMALLEST = -ZERO_LINE
      DO I = 1, M + N
         K = MERGE( 1, 2, I.LE.M )
         IF( UNITS( I, 1 ).NE.ZERO_LINE )
     $      SMALLEST( K ) = MAX( SMALLEST( K ), UNITS( I, 1 ) )
      END DO
      BOTTOM = MIN( DEGREE*GIVEN, -SMALLEST( 1 ) - SMALLEST( 2 ) )
      SHIFT = -2*( MAX( TOP + BOTTOM, 2*( TOP - 1000 ) ) / 4 )
      IF( ABS( SHIFT ).LE.SAFE_RANGE .OR. GIVEN.EQ.NO_EXPONENT )
     $   SHIFT = 0
      CALL xSHIFT( M, N*UNKNOWNS, X, M, SHIFT / DEGREE )
*
      OUTER = EQ( AT_TASK ).EQ.OUTER_FACTOR
      IF( IS_FACTOR ) THEN
         CALL xCOPY( N*N, X, 1, SPARE( 1, FACTOR ), 1 )
         CALL xHERMITIAN_PRODUCT( OUTER, N, SPARE( 1, FACTOR ),
     $                            SPARE( 1, FACTOR ), X )
      END IF
      CALL xREFINE( EQUATION, RECORDS, SHIFT, CONDITION, GOAL, STEPS, X,
     $              SPARE( 1, LOW ), TOUCHED, UNITS, SPREAD, ERROR,
     $              PLAIN_ERROR, FIRST_ERROR, SPARE, WORK, IWORK )
      EXCUSED = TOUCHED .AND. ERROR.GT.-ACCURATE .AND. STEPS.GT.1 .AND.
     $          PLAIN_ERROR.LE.-2*FEWEST_BITS
      CLEARED = EXCUSED .AND. .NOT.IS_FACTOR .AND.
     $          PLAIN_ERROR.LE.-NEARLY_EXACT
      IF( CLEARED ) CLEARED = xCLEAR_NOISE( EQUATION, NOTESL, NOTESR,
     $   SHIFT, X, SPARE( 1, LOW ), UNITS, SPARE, WORK, IWORK )
      IF( EXCUSED .AND. .NOT.CLEARED ) THEN
*
*        Units that were adopted can leave a solver too poor to be a witness.
*
         EXCUSED = CONDITION.LE.DIGITS( EPS ) .OR. IAND( TRY_UNITS,
     $          IOR( NOTESL( SHORTCUTS ), NOTESR( SHORTCUTS ) ) ).EQ.0
         IF( EXCUSED ) EXCUSED = xIS_UNDETERMINED( EQUATION, RECORDS,
     $      SHIFT, X, SPARE( 1, LOW ), UNITS, ERROR, SPARE, WORK,
     $      IWORK )
         IF( EXCUSED ) STATUS = IOR( STATUS, UNDETERMINED )
      END IF
      IF( EXCUSED ) ERROR = PLAIN_ERROR
      TOUCHED = TOUCHED .AND. IS_FACTOR
      IF( TOUCHED .AND. ERROR.LE.-2*MENDABLE ) THEN
         CALL xMEND_FACTOR( OUTER, N, SPARE( 1, FACTOR ), X,
     $                      SPARE( 1, LOW ), UNITS, GOAL, ERROR, STATUS,
     $                      SPARE, WORK, IWORK )
         EXCUSED = EXCUSED .AND. ERROR.LE.-MENDABLE
      ELSE IF( TOUCHED .AND. .NOT.EXCUSED ) THEN
*        The factor has gained nothing from the refinement.
         ERROR = 0
      END IF
      IF( IS_FACTOR ) CALL xCOPY( N*N, SPARE( 1, FACTOR ), 1, X, 1 )
      SHIFT = -SHIFT / DEGREE
      CALL xRESTORE_SCALE( M, N*UNKNOWNS, X, .FALSE., IWORK, IWORK,
     $                     SHIFT, STATUS )
      END
