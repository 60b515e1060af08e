#include "field.h"
#include "record.h"
#include "equation.h"
#include "thresholds.h"
#include "tiles.h"
      SUBROUTINE xREFINE( EQUATION, RECORDS, SHIFT, CONDITION, GOAL,
     $                    STEPS, X, XLOW, BETTER, UNITS, SPREAD, ERROR,
     $                    PLAIN_ERROR, FIRST_ERROR, D, WORK, IWORK )
*
*     Iterative refinement of X, for 2**SHIFT times the right side, until
*     its ERROR is at most 2**GOAL or no longer shrinks, in at most so many
*     STEPS.  The result is X + XLOW if it is BETTER, which it is not if the
*     second correction shows no progress; a solution is then as it was given.
*     One step that completes a solution leaves XLOW alone.
*
*     If X stands for a factor, the first correction only measures it.  If
*     that misses the GOAL, the refinement goes on to FACTOR_DEPTH.
*
*     ERROR is an exponent, in the UNITS of X, which come back with their
*     SPREAD.  PLAIN_ERROR is that against the largest entry of X, and
*     FIRST_ERROR is the ERROR of X as it was given.  CONDITION is the exponent
*     of the condition number.
*
*     Workspace: two unknowns in D, for the correction and the given X, and
*     that of xRESIDUAL and of xCORRECTION.
*
      IMPLICIT NONE
#include "arguments.h"
      LOGICAL            BETTER
      INTEGER            NOTESL( * ), NOTESR( * ), SHIFT, CONDITION,
     $                   GOAL, STEPS, UNITS( * ), SPREAD, ERROR,
     $                   PLAIN_ERROR, FIRST_ERROR, IWORK( * )
      SCALAR             FORML( * ), FORMR( * ), X( * ), XLOW( * ),
     $                   D( M*N*UNKNOWNS, 2 ), WORK( * )
*
      LOGICAL            CONFIRMING, DEEP, DONE, MOVED, RESOLVED,
     $                   xCORRECTION
      INTEGER            FIRST_SPREAD, LAST, LAST_PLAIN, LEAST, PLAIN,
     $                   RATE, SIZE, SLICES, STEP, TASK, WIDTH,
     $                   xLEAST_ERROR, xMAGNITUDE, xSIZE_OF_CHANGE
#define SIZE_OF_D xSIZE_OF_CHANGE(M,N,UNKNOWNS,D,X,UNITS,DEEP,IWORK)
*
      WIDTH = N*UNKNOWNS
      TASK = MERGE( HERMITIAN_SOLUTION, EQ( AT_TASK ), IS_FACTOR )
      BETTER = .FALSE.
      CONFIRMING = .FALSE.
      MOVED = .FALSE.
      LAST = 0
      ERROR = 0
      PLAIN_ERROR = 0
      FIRST_ERROR = 0
      LAST_PLAIN = 0
      FIRST_SPREAD = SPREAD
      DO STEP = 1, STEPS
         IF( STEP.GT.1 .OR. SHIFT.NE.0 ) CALL xSOLUTION_UNITS( TASK, M,
     $      N, X, NOTESL, NOTESR, UNITS, SPREAD, IWORK )
         DEEP = TASK.NE.HERMITIAN_SOLUTION .AND.
     $          CONDITION+SPREAD.GT.DEEPEST
*
*        Where a step has cleared rounding errors from small entries, the
*        units have changed; so the last correction is measured again.
*
         IF( STEP.GT.1 ) LAST = MAX( LAST_PLAIN - 1, SIZE_OF_D )
*
*        A residual that XLOW cannot absorb would come back unchanged, and so
*        would the noise that it causes in small entries.  That would look like
*        convergence, so the last bit of XLOW is moved.
*
         IF( STEP.GT.2 ) CALL xSCAL( M*WIDTH,
     $                    ONE*( 1+MOD( STEP, 3 )*EPS ), XLOW, 1 )
         RATE = MIN( 0, CONDITION+SPREAD+STEP_CONSTANT-DIGITS( EPS ) )
         SLICES = FULLY
         IF( STEP.EQ.1 .AND. RATE-SLICE_BITS.LE.GOAL ) SLICES = ROUGHLY
         CALL xRESIDUAL( EQUATION, SLICES, 0, SHIFT, X, XLOW, STEP.GT.1,
     $                   UNITS, D, WORK, IWORK )
*
*        The condition bounds the part of the error that a correction misses.
*        Where that may be all, the residual is a second witness.
*
         LEAST = NO_EXPONENT
         IF( RATE.EQ.0 ) LEAST = xLEAST_ERROR( EQUATION, D, UNITS,
     $      MINEXPONENT( EPS ) + MAX( SHIFT, 0 ), WORK, IWORK )
         IF( .NOT.xCORRECTION( M, N, EQ, RECORDS, D, WORK, IWORK ) )
     $      EXIT
*
*        What will underflow in the user's units need not be resolved.
*
         IF( SHIFT.GT.0 .AND. .NOT.IS_FACTOR ) THEN
            CALL xSHIFT( M, WIDTH, D, M, -SHIFT )
            CALL xSHIFT( M, WIDTH, D, M, SHIFT )
         END IF
         PLAIN = xMAGNITUDE( M, WIDTH, D, M ) -
     $           MAX( -2000, xMAGNITUDE( M, WIDTH, X, M ) )
         SIZE = MAX( SIZE_OF_D, PLAIN - 1, LEAST )
         IF( STEP.EQ.1 ) FIRST_ERROR = SIZE
*
*        While small entries are unresolved, only the others show progress.
*
         RESOLVED = SIZE.LE.-FEWEST_BITS
         IF( STEP.GT.1 .AND. SIZE+CONTRACTION.GT.LAST .AND.
     $       ( RESOLVED .OR. PLAIN.GT.LAST_PLAIN-FEWEST_BITS ) ) THEN
*
*           At a stall the corrections are two samples of the noise in
*           the residual, and the error is a third: allow it a bit more.
*
            ERROR = MIN( MAX( ERROR, SIZE ) + 1, 0 )
            PLAIN_ERROR = MAX( PLAIN_ERROR, PLAIN ) + 1
            EXIT
         END IF
         LAST_PLAIN = PLAIN
*
*        The correction is the error before the step.
*
         IF( .NOT.RESOLVED .OR. ( IS_FACTOR .AND. STEP.EQ.1 ) ) RATE = 0
         ERROR = MIN( SIZE + RATE, 0 )
         PLAIN_ERROR = PLAIN + RATE
         IF( IS_FACTOR .AND. STEP.EQ.1 .AND. ERROR.LE.GOAL ) RETURN
         BETTER = STEP.GT.1 .OR. ERROR.LE.GOAL .OR.
     $            ( STEPS.EQ.1 .AND. PLAIN.LE.-FEWEST_BITS )
*
*        With no bound on the rate, the residual's noise may be above the last
*        digits, and one small correction may be luck.  So those take two.  So
*        does a general X whose small entries are near the reach of a residual.
*        There the first must also be small in the units that it has left.
*
         IF( DEEP .AND. LAST.GT.-ACCURATE ) CONFIRMING = .FALSE.
         IF( ERROR.LE.GOAL .AND. RATE.EQ.0 .AND. .NOT.CONFIRMING .AND.
     $       ( GOAL.LE.-EXACT .OR. DEEP ) ) THEN
            CONFIRMING = .TRUE.
            DONE = .FALSE.
         ELSE
            DONE = ERROR.LE.MERGE( -FACTOR_DEPTH, GOAL, IS_FACTOR ) .OR.
     $             .NOT.RESOLVED .AND. SPREAD.GT.FIRST_SPREAD+DEEPEST
         END IF
*
*        Most refinements end with their first step, and touch no more memory.
*
         IF( STEP.EQ.1 .AND. DONE .AND. ERROR.LE.GOAL ) THEN
            X( 1:M*WIDTH ) = X( 1:M*WIDTH ) + D( :, 1 )
            RETURN
         END IF
         IF( .NOT.( BETTER .OR. IS_FACTOR ) ) D( :, 2 ) = X( 1:M*WIDTH )
         MOVED = .NOT.IS_FACTOR
         CALL xADD_CORRECTION( M*WIDTH, D, X, XLOW, STEP.GT.1 )
         IF( DONE ) EXIT
      END DO
      IF( MOVED .AND. .NOT.BETTER ) X( 1:M*WIDTH ) = D( :, 2 )
      END
