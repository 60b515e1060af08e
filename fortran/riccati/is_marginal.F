#include "field.h"
#include "reduction.h"
#include "riccati.h"
#include "thresholds.h"
      LOGICAL FUNCTION xIS_MARGINAL( RICCATI, X, GAP, LOOP, SPARE, K,
     $                               RINV, POLES, STATUS )
*
*     Whether the GAP of the solution X is no more than the rounding of the data
*     could make of a pole on the boundary.  They are moved a little, and so are
*     destroyed, and a Newton step tells what that does to the poles.  STATUS is
*     that of the step.
*
*     Workspace: the LOOP of X, and all after it.
*
      IMPLICIT NONE
#include "riccati_arguments.h"
      INTEGER            EQ( EQ_LENGTH ), KNOWN( 2*KNOWN_LENGTH ),
     $                   NOTES( * ), IWORK( * )
      INTEGER            STATUS
      DOUBLE PRECISION   GAP
      SCALAR             X( N, N ), AK( N, N ), FORM( * ), WORK( * ),
     $                   SPARE( N, N, 2 ), K( M, N ), RINV( M, M )
      COMPLEX*16         POLES( N )
*
      INTEGER            TERM
      DOUBLE PRECISION   MOVED, SIZE
*
*     Merely scaling A by so many ulps moves a pole on the unit circle that far.
*
      STATUS = 0
      xIS_MARGINAL = .TRUE.
      IF( SAMPLED .AND. ABS( GAP ).LE.4*MARGINAL_ULPS*EPS ) RETURN
      CALL xJITTER( N, 1, N, 1, MARGINAL_ULPS, A, WORK )
      CALL xJITTER( N, 1, N, 2, MARGINAL_ULPS, Q, WORK )
      CALL xJITTER( M, 1, M, 3, MARGINAL_ULPS, R, WORK )
      CALL xHERMITIAN_PART( M, R, M )
      CALL xRICCATI_RESIDUAL( RICCATI, X, SPARE, K, RINV, TERM, STATUS )
      IF( STATUS.NE.0 ) RETURN
      CALL xNEWTON_STEP( N, M, KIND, E, B, LOOP, SPARE, RINV,
     $                   SPARE( 1, 1, 2 ), K, TERM, STATUS )
      IF( STATUS.NE.0 ) RETURN
      SIZE = 0
      CALL xCLOSE_LOOP( SYSTEM, K, LOOP, POLES, MOVED, SIZE )
      xIS_MARGINAL = .NOT.ABS( MOVED - GAP ).LT.ABS( GAP ) / 4
      END
