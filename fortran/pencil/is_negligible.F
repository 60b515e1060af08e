#include "mateq.h"
      LOGICAL FUNCTION xIS_NEGLIGIBLE( MODEST, N, BELOW, A, LD, W,
     $                                 WORK )
*
*     Whether the part of A below its block structure, which in column J
*     begins at row BELOW( J ), can be dropped with no more harm than the
*     QZ algorithm does.  The test is less strict after MODEST growth.
*
*     Workspace: N**2 in W, and 2 N.  Cost: at most 25 N**2.
*
      IMPLICIT NONE
      LOGICAL            MODEST
      INTEGER            N, BELOW( N ), LD
      SCALAR             A( LD, * ), W( N, N ), WORK( * )
*
      INTEGER            J
      DOUBLE PRECISION   PART, ROOT, WHOLE, xFROBENIUS, xNORM2_ESTIMATE
*
      DO J = 1, N
         W( :, J ) = ZERO
         W( BELOW( J ):N, J ) = A( BELOW( J ):N, J )
      END DO
*
*     Frobenius norms decide the clear cases.
*
      ROOT = SQRT( DBLE( N ) )
      PART = xFROBENIUS( N, N, W, N )
      WHOLE = xFROBENIUS( N, N, A, LD )
      xIS_NEGLIGIBLE = PART.LE.NEGLIGIBLE_PART*WHOLE
      IF( xIS_NEGLIGIBLE ) RETURN
      IF( MODEST .OR. PART.LE.ERROR_OF_QZ*ROOT*WHOLE ) THEN
         xIS_NEGLIGIBLE = xNORM2_ESTIMATE( N, W, N, WORK ).LE.
     $      NEGLIGIBLE_PART*ROOT*xNORM2_ESTIMATE( N, A, LD, WORK )
      END IF
      END
