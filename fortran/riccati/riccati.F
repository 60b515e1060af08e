#include "field.h"
#include "reduction.h"
#include "riccati.h"
#include "thresholds.h"
#define GIVEN STORED, A0, E0, B0, Q0, R0, S0
      SUBROUTINE xRICCATI( N, M, KIND, REFINE, GIVEN, X0, K0, POLES0,
     $                     REPORT )
*
*     The stabilizing solution X0 of the user's Riccati equation, its gain K0,
*     the POLES0 of its closed loop, and a REPORT.  The matrices are STORED as
*     xLOAD takes them, and are only read.
*
*     Each attempt proposes a solution, which xNEWTON polishes and judges.  The
*     first nearly always ends the search, and a solution gives way only to a
*     better one.  If none is found, POLES0( 1 ) returns the eigenvalue of the
*     extended pencil that is nearest the boundary, and AT_ERROR how near.
*
      IMPLICIT NONE
      INTEGER            N, M, KIND, REFINE, STORED( 6 ),
     $                   REPORT( REPORT_LENGTH )
      SCALAR             A0( * ), E0( * ), B0( * ), Q0( * ), R0( * ),
     $                   S0( * ), X0( N, N ), K0( M, N )
      COMPLEX*16         POLES0( N )
*
*     The attempts.  All but the first take the QZ algorithm: as the equation
*     is; with its poles nudged off the boundary, a little and then more; twice
*     in the units of the last proposal; and in the user's units.
*
      INTEGER            DOUBLING, AS_IT_IS, NUDGED, PUSHED, NEW_UNITS,
     $                   UNBALANCED
      PARAMETER          ( DOUBLING = 1, AS_IT_IS = 2, NUDGED = 3,
     $                     PUSHED = 4, NEW_UNITS = 5, UNBALANCED = 7 )
      INTEGER            ATTEMPT, BEST, ERROR, NEARNESS, RANK, STATUS
      DOUBLE PRECISION   PART
      COMPLEX*16         NEAREST
      INTEGER, ALLOCATABLE :: UNITS( : ), NEXT( : )
      SCALAR, ALLOCATABLE :: A( :, : ), E( :, : ), B( :, : ), Q( :, : ),
     $                   R( :, : ), S( :, : ), X( :, : ), K( :, : )
      COMPLEX*16, ALLOCATABLE :: POLES( : )
*
      CALL CLEAR( REPORT_LENGTH, REPORT )
      REPORT( AT_STATUS ) = NO_MEMORY
      ALLOCATE( A( N, N ), E( N, MERGE( N, 1, HAS_E ) ), B( N, M ),
     $          Q( N, N ), R( M, M ), S( N, M ), X( N, N ), K( M, N ),
     $          POLES( N ), UNITS( 2*N+M ), NEXT( 2*N+M ),
     $          STAT = STATUS )
      IF( STATUS.NE.0 ) RETURN
      CALL xLOAD_RICCATI( GIVEN, RICCATI, REPORT( AT_STATUS ) )
      IF( REPORT( AT_STATUS ).NE.0 ) RETURN
      CALL xPREPARE_RICCATI( RICCATI, UNITS, REPORT )
      IF( REPORT( AT_STATUS ).NE.0 ) RETURN
*
      REPORT( AT_STATUS ) = UNSTABLE
      POLES0( 1 ) = 0
      BEST = HUGE( BEST )
      NEXT = UNITS
      DO ATTEMPT = DOUBLING, UNBALANCED
         IF( ATTEMPT.EQ.UNBALANCED ) THEN
            IF( IAND( KIND, WITH_BALANCING ).EQ.0 ) EXIT
            NEXT = 0
         END IF
         IF( ATTEMPT.EQ.PUSHED .AND. BEST.LT.HUGE( BEST ) ) CYCLE
         IF( ATTEMPT.GE.NEW_UNITS .AND. ALL( NEXT.EQ.UNITS ) ) CYCLE
         IF( ATTEMPT.GE.NEW_UNITS ) UNITS = NEXT
         IF( ATTEMPT.EQ.DOUBLING ) THEN
            CALL xDOUBLING( RICCATI, X, STATUS )
         ELSE
            CALL xLOAD_RICCATI( GIVEN, RICCATI, STATUS )
            CALL xSCALE_RICCATI( RICCATI, UNITS )
            PART = 0
            IF( ATTEMPT.EQ.NUDGED ) PART = 0.5D0**NUDGE
            IF( ATTEMPT.EQ.PUSHED ) PART = 0.5D0**( NUDGE / 2 )
            CALL xSTABLE_SUBSPACE( RICCATI, PART, X, NEAREST, NEARNESS,
     $                             STATUS )
            IF( ATTEMPT.EQ.AS_IT_IS .AND. BEST.EQ.HUGE( BEST ) ) THEN
               POLES0( 1 ) = NEAREST
               REPORT( AT_ERROR ) = NEARNESS
               IF( STATUS.EQ.NOT_REDUCED ) REPORT( AT_STATUS ) = STATUS
            END IF
         END IF
         IF( STATUS.EQ.0 .AND. ATTEMPT.GT.DOUBLING )
     $      CALL xUNITS_OF_SOLUTION( N, M, X, UNITS, NEXT )
         IF( STATUS.EQ.0 ) CALL xNEWTON( RICCATI, REFINE, X, K, POLES,
     $                                   STATUS, ERROR, RANK )
         IF( STATUS.EQ.NO_MEMORY ) REPORT( AT_STATUS ) = STATUS
         IF( STATUS.EQ.NO_MEMORY ) RETURN
         IF( STATUS.GE.FAILED ) CYCLE
         IF( RANK.GE.BEST ) CYCLE
*
*        Only the balanced units tell a limit from an X that is infinite.
*
         IF( STATUS.EQ.SUSPECT .AND. ATTEMPT.GE.NEW_UNITS ) CYCLE
*
         BEST = RANK
         X0 = X
         K0 = K
         POLES0 = POLES
         CALL xLEAVE_RICCATI( N, M, UNITS, X0, K0, STATUS )
         REPORT( AT_STATUS ) = STATUS
         REPORT( AT_ERROR ) = ERROR
         IF( STATUS.LE.UNDERFLOWED ) RETURN
      END DO
      END
