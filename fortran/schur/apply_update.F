#include "schur.h"
      SUBROUTINE xAPPLY_UPDATE( PART, I1, I2, UPDATE, LOG, C, LDC,
     $                          STRIP )
*
*     Applies an UPDATE of the QR iteration, which lies in LOG, to a PART
*     of the matrix C:
*
*     'L'  to the columns I1:I2, from the left;
*     'Q'  to the rows I1:I2, from the right;
*     'H'  likewise, but for what xMULTISHIFT_SWEEP has applied to them.
*
*     Workspace: STRIP_SPACE, best aligned to a cache line.
*     Cost: for each line, 10 ORDER BULGES or 2 ORDER**2.
*
      IMPLICIT NONE
      CHARACTER          PART
      INTEGER            I1, I2, UPDATE( 4 ), LDC
      SCALAR             LOG( * ), C( LDC, * ), STRIP( * )
*
      LOGICAL            LEFT
      INTEGER            AT, DONE, I, J, K, LAST, M, NB, R, ROW
*
      IF( I1.GT.I2 ) RETURN
      K = UPDATE( UPDATE_FIRST )
      M = UPDATE( UPDATE_ORDER )
      NB = UPDATE( UPDATE_BULGES )
      AT = UPDATE( UPDATE_AT )
      LAST = ( M+2*NB-4 ) / 4
      LEFT = PART.EQ.'L'
      I = MERGE( K, I1, LEFT )
      J = MERGE( I1, K, LEFT )
      IF( NB.EQ.0 ) THEN
         CALL xMULTIPLY_IN_PLACE( LEFT, I2-I1+1, M, LOG( AT+M+2 ), M+1,
     $                            C( I, J ), LDC, STRIP, STRIP_SPACE )
      ELSE IF( PART.NE.'H' ) THEN
         CALL xREPLAY_SWEEP( LEFT, I2-I1+1, M, C( I, J ), LDC, NB, 0,
     $                       LAST, LOG( AT ), STRIP )
      ELSE
*
*        A row has missed all the rounds since the window left it.
*
         DONE = I1 - 1
         DO R = 0, LAST, WINDOW_ROUNDS
            ROW = MIN( I2, K-1+MAX( 4*R+1-2*NB, 0 ) )
            IF( ROW.LE.DONE ) CYCLE
            CALL xREPLAY_SWEEP( .FALSE., ROW-DONE, M, C( DONE+1, K ),
     $                          LDC, NB, R, LAST, LOG( AT ), STRIP )
            DONE = ROW
         END DO
      END IF
      END
