#include "field.h"
#include "reduction.h"
#include "riccati.h"
#include "thresholds.h"
      SUBROUTINE xCLOSE_LOOP( SYSTEM, K, LOOP, POLES, GAP, SIZE )
*
*     Reduces the closed loop  AK = A - B K  for the Lyapunov solver, and finds
*     its POLES, their least POLE_GAP, and their SIZE.  The GAP is minus huge if
*     the reduction fails.
*
*     If SIZE > 0 on entry, all this is there for an earlier gain, and is kept if
*     the loop has hardly moved.
*
      IMPLICIT NONE
      INTEGER            N, M, KIND
      SCALAR             A( N, N ), E( * ), B( N, M )
      INTEGER            EQ( EQ_LENGTH ), KNOWN( 2*KNOWN_LENGTH ),
     $                   NOTES( * ), IWORK( * )
      SCALAR             K( M, N ), AK( N, N ), FORM( * ), WORK( N, * )
      COMPLEX*16         POLES( N )
      DOUBLE PRECISION   GAP, SIZE
*
      DOUBLE PRECISION   MOVED, RATE, xLARGEST
*
      WORK( :, :N ) = A
      CALL xGEMM( 'N', 'N', N, N, M, -ONE, B, N, K, M, ONE, WORK, N )
      IF( SIZE.GT.0 ) THEN
         MOVED = MAXVAL( ABS1( WORK( :, :N ) - AK ) )
         IF( MOVED.LE.xLARGEST( N, N, AK, N )*MIN( 0.5D0**STALE_LOOP,
     $       0.5D0**STALE_GAP*ABS( GAP ) / SIZE ) ) RETURN
      END IF
      AK = WORK( :, :N )
      CALL xREDUCE_GIVEN( N, HAS_E, EQ( AT_LEFT_OPTIONS ), EQ( AT_STORED_A ),
     $                    AK, N, E, N, IWORK, NO_SIDE, FORM, NOTES,
     $                    WORK, IWORK, EQ( AT_LEFT_LWORK ) )
      KNOWN = 0
      GAP = -HUGE( GAP )
      SIZE = 1
      IF( NOTES( OUTCOME ).NE.0 ) RETURN
      CALL xSPECTRUM( N, FORM, NOTES, WORK )
      CALL READ_POLES( N, KIND, WORK, POLES, GAP, SIZE )
*
*     Poles that are all near zero have the size of the matrix.
*
      RATE = xLARGEST( N, N, A, N )
      IF( HAS_E ) RATE = RATE / xLARGEST( N, N, E, N )
      IF( .NOT.SAMPLED ) SIZE = MAX( SIZE, RATE )
      END
