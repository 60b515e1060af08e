#include "field.h"
#include "reduction.h"
#include "riccati.h"
      SUBROUTINE xNEWTON_STEP( N, M, KIND, E, B, LOOP, RESIDUAL, RINV,
     $                         D, K, MOVED, STATUS )
*
*     The correction D for a RESIDUAL, with the LOOP of xCLOSE_LOOP.  Its
*     first-order effect dK is added to K, which is thus not rounded with X.
*     RESIDUAL returns what an exact step would leave of it,  -dK' R~ dK.
*     MOVED is the exponent of the change in B K, against the closed loop.
*     STATUS has the FAILURES of the Lyapunov solver.
*
      IMPLICIT NONE
      INTEGER            N, M, KIND
      SCALAR             E( * ), B( N, M )
      INTEGER            EQ( EQ_LENGTH ), KNOWN( 2*KNOWN_LENGTH ),
     $                   NOTES( * ), IWORK( * ), MOVED, STATUS
      SCALAR             AK( N, N ), FORM( * ), WORK( M, N, * ),
     $                   RESIDUAL( N, N ), RINV( M, M ), D( N, N ),
     $                   K( M, N )
*
      INTEGER            LAST, REPORT( REPORT_LENGTH ), xMAGNITUDE,
     $                   WHICH( MEMBERS )
*
      IWORK( 1 ) = 0
      WHICH = 0
      CALL xSOLVE_STACK( EQ, 1, WHICH, KNOWN, FORM, NOTES, FORM, NOTES,
     $   AK, E, AK, E, RESIDUAL, RESIDUAL, D, WORK, REPORT, STATUS )
      IF( STATUS.LE.NO_DIGITS ) STATUS = 0
      IF( STATUS.NE.0 ) RETURN
      CALL xGEMM( 'C', 'N', M, N, N, ONE, B, N, D, N, ZERO, WORK, M )
      IF( SAMPLED ) THEN
         CALL xGEMM( 'N', 'N', M, N, N, ONE, WORK, M, AK, N, ZERO,
     $               WORK( 1, 1, 2 ), M )
      ELSE IF( HAS_E ) THEN
         CALL xGEMM( 'N', 'N', M, N, N, ONE, WORK, M, E, N, ZERO,
     $               WORK( 1, 1, 2 ), M )
      END IF
      LAST = MERGE( 2, 1, SAMPLED .OR. HAS_E )
      CALL xGEMM( 'N', 'N', M, N, M, ONE, RINV, M, WORK( 1, 1, LAST ),
     $            M, ZERO, WORK( 1, 1, 3 ), M )
      K = K + WORK( :, :, 3 )
      CALL xGEMM( 'N', 'N', N, N, M, ONE, B, N, WORK( 1, 1, 3 ), M,
     $            ZERO, RESIDUAL, N )
      MOVED = xMAGNITUDE( N, N, RESIDUAL, N ) -
     $   MAX( xMAGNITUDE( N, N, AK, N ), MERGE( 0, -2000, SAMPLED ) )
      CALL xGEMM( 'C', 'N', N, N, M, -ONE, WORK( 1, 1, 3 ), M,
     $            WORK( 1, 1, LAST ), M, ZERO, RESIDUAL, N )
      CALL xHERMITIAN_PART( N, RESIDUAL, N )
      END
