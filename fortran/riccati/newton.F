#include "field.h"
#include "reduction.h"
#include "riccati.h"
#include "thresholds.h"
      SUBROUTINE xNEWTON( RICCATI, REFINE, X, K, POLES, STATUS, ERROR,
     $                    RANK )
*
*     Polishes the proposal X by Newton's method, and judges it.  K is its gain,
*     POLES are those of its closed loop, and ERROR is the exponent of its error.
*     The equation may be destroyed.  STATUS is one of
*
*     0           X has converged, and has been shown to stabilize;
*     INACCURATE  it stabilizes and has a small residual, but has not converged;
*     SUSPECT     it has a small residual, and poles on the boundary to rounding;
*     UNSTABLE    it is of no use;  or NO_MEMORY.
*
*     Among solutions that are of use, a lower RANK is better.  If the iteration
*     does not converge, the iterate with the least residual is returned.
*
      IMPLICIT NONE
#include "riccati_arguments.h"
      INTEGER            REFINE, STATUS, ERROR, RANK
      SCALAR             X( N, N ), K( M, N )
      COMPLEX*16         POLES( N )
*
*     Y is the iterate, with its gain L, its poles in VALUES, and their GAP and
*     SCALE.  T holds its residual and its corrections.  For the BEST iterate, which
*     is X, TOP is the largest entry of the residual, and KEPT the relative gap.
*
      LOGICAL            CONVERGED, MARGINAL, BEST, xIS_MARGINAL,
     $                   xDIAGONAL_UNITS
      INTEGER            GOAL, IDLE, LAST, MOVED, PLAIN,
     $                   QUADRATIC, SIZE, STEP, TERMS,
     $                   EQ( EQ_LENGTH ), KNOWN( 2*KNOWN_LENGTH ),
     $                   xMAGNITUDE, xSCALED_MAGNITUDE
      INTEGER*8          LENGTH
      DOUBLE PRECISION   BEFORE, GAP, KEPT, LEAST, SCALE, TOP, xLARGEST
      INTEGER, ALLOCATABLE :: NOTES( : ), IWORK( : ), UNITS( : )
      SCALAR, ALLOCATABLE :: Y( :, : ), L( :, : ), RINV( :, : ),
     $                   T( :, :, : ), AK( :, : ), FORM( :, :, : ),
     $                   WORK( : )
      COMPLEX*16, ALLOCATABLE :: VALUES( : )
*
      CALL xDESCRIBE_LOOP( N, KIND, A, EQ, LENGTH )
      ALLOCATE( Y( N, N ), L( M, N ), RINV( M, M ), T( N, N, 3 ),
     $          AK( N, N ), FORM( N, N, MERGE( 4, 2, HAS_E ) ),
     $          WORK( MAX( LENGTH, 3*INT( M, 8 )*N ) ), VALUES( N ),
     $          NOTES( NOTES_LENGTH( N ) ), IWORK( EQ( AT_INTEGERS ) ),
     $          UNITS( 2*N ), STAT = STEP )
      STATUS = NO_MEMORY
      IF( STEP.NE.0 ) RETURN
      GOAL = -MERGE( ALL_DIGITS, MERGE( UNREFINED, ACCURATE,
     $               REFINE.EQ.NEVER ), REFINE.EQ.ALWAYS )
      Y = X
      SCALE = 0
      KEPT = -HUGE( KEPT )
      TOP = HUGE( TOP )
      LAST = HUGE( LAST )
      LEAST = HUGE( LEAST )
      IDLE = 0
      ERROR = 0
      QUADRATIC = 0
      CONVERGED = .FALSE.
*
      DO STEP = 1, MOST_NEWTON_STEPS
         CALL xRICCATI_RESIDUAL( RICCATI, Y, T, L, RINV, TERMS, STATUS )
         IF( STATUS.NE.0 ) EXIT
         CALL xCLOSE_LOOP( SYSTEM, L, LOOP, VALUES, GAP, SCALE )
         IF( GAP.LT.-0.5D0**NARROW_GAP*SCALE .AND.
     $       ( STEP.GT.IDLE_STEPS .OR. NOTES( OUTCOME ).NE.0 ) ) EXIT
         BEFORE = xLARGEST( N, N, T, N )
         BEST = BEFORE.LT.TOP .AND. GAP.GE.-0.5D0**NARROW_GAP*SCALE
         IF( BEST ) THEN
            TOP = BEFORE
            X = Y
            K = L
            POLES = VALUES
            KEPT = GAP / SCALE
            ERROR = 0
            QUADRATIC = TERMS
         END IF
*
         EQ( AT_REFINE ) = MERGE( UNCHECKED, AS_NEEDED,
     $                            STEP.LT.CHECKED_FROM )
         CALL xNEWTON_STEP( N, M, KIND, E, B, LOOP, T, RINV,
     $                      T( 1, 1, 2 ), L, MOVED, STATUS )
         IF( STATUS.NE.0 ) EXIT
*
*        With a high gain, even the rounding of Y leaves a term of second order
*        that keeps the iteration from the last digits.  So that is solved for too.
*
         IF( MOVED.LE.-2*STEADY .AND.
     $       ( STEP.GE.CHECKED_FROM .OR. REFINE.EQ.ALWAYS ) ) THEN
            CALL xNEWTON_STEP( N, M, KIND, E, B, LOOP, T, RINV,
     $                         T( 1, 1, 3 ), L, MOVED, STATUS )
            IF( STATUS.NE.0 ) EXIT
            T( :, :, 2 ) = T( :, :, 2 ) + T( :, :, 3 )
         END IF
         Y = Y + T( :, :, 2 )
         IF( .NOT.xDIAGONAL_UNITS( N, Y, UNITS ) ) THEN
            CALL BALANCED_UNITS( HERMITIAN_SOLUTION, .TRUE., 1, N, N,
     $                           NOTES, NOTES, UNITS )
            CALL xEQUILIBRATE( N, N, Y, UNITS, IWORK )
         END IF
         SIZE = xSCALED_MAGNITUDE( N, N, T( 1, 1, 2 ), N, UNITS,
     $                             UNITS( N+1 ) )
         PLAIN = xMAGNITUDE( N, N, T( 1, 1, 2 ), N ) -
     $           MAX( -2000, xMAGNITUDE( N, N, Y, N ) )
*
*        Rows that are zero by cancellation stay rounding errors for ever.
*
         IF( STEP.GT.CHECKED_FROM .AND. SIZE+CONTRACTION.GT.LAST .AND.
     $       PLAIN.LE.-ALL_DIGITS ) SIZE = PLAIN
         IF( MOVED.GT.-STEADY ) SIZE = MAX( SIZE, MOVED )
         LAST = SIZE
         IF( BEST ) ERROR = MIN( SIZE, 0 )
         IF( SIZE.LE.GOAL ) THEN
            BEFORE = GAP
            CALL xCLOSE_LOOP( SYSTEM, L, LOOP, VALUES, GAP, SCALE )
            CONVERGED = ABS( GAP - BEFORE ).LE.ABS( GAP ) / 8
            IF( CONVERGED ) EXIT
         END IF
         BEFORE = LEAST
         LEAST = MIN( LEAST, xLARGEST( N, N, T( 1, 1, 2 ), N ) )
         IDLE = MERGE( 0, IDLE + 1, LEAST.LT.0.95D0*BEFORE )
         IF( IDLE.GE.IDLE_STEPS .AND. STEP.GT.2*CHECKED_FROM ) EXIT
      END DO
      IF( STATUS.EQ.NO_MEMORY ) RETURN
      IF( CONVERGED ) THEN
         X = Y
         K = L
         POLES = VALUES
         KEPT = GAP / SCALE
         ERROR = LAST
      END IF
*
*     A stall this near the boundary is that of a double root.
*
      STATUS = UNSTABLE
      IF( KEPT.LT.-0.5D0**NARROW_GAP ) RETURN
      IF( ERROR.GT.GOAL .AND. KEPT.LE.0.5D0**( 2*NARROW_GAP ) ) THEN
         MARGINAL = .TRUE.
      ELSE IF( KEPT.LE.0.5D0**NARROW_GAP ) THEN
         IF( .NOT.CONVERGED ) THEN
            SCALE = 0
            CALL xCLOSE_LOOP( SYSTEM, K, LOOP, VALUES, GAP, SCALE )
         END IF
         MARGINAL = xIS_MARGINAL( RICCATI, X, GAP, LOOP, T, L, RINV,
     $                            VALUES, STATUS )
         IF( STATUS.EQ.NO_MEMORY ) RETURN
      ELSE
         MARGINAL = .FALSE.
      END IF
      STATUS = 0
      RANK = -HUGE( RANK )
      IF( MARGINAL .OR. KEPT.LE.0 .OR. ERROR.GT.GOAL )
     $   CALL xJUDGE_SOLUTION( N, A, Q, X, TOP, QUADRATIC, KEPT,
     $                         MARGINAL, ERROR, STATUS, RANK )
      END
