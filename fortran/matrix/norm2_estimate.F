#include "mateq.h"
      DOUBLE PRECISION FUNCTION xNORM2_ESTIMATE( N, A, LDA, WORK )
*
*     A lower bound on the 2-norm of the square matrix A, seldom below
*     two thirds of it: a few steps of the power method, started from
*     the longest column.
*
*     Workspace: 2 N.  Cost: 10 N**2.
*
      IMPLICIT NONE
      INTEGER            N, LDA
      SCALAR             A( LDA, * ), WORK( N, 2 )
*
      INTEGER            STEPS
      PARAMETER          ( STEPS = 4 )
      INTEGER            J, K
      DOUBLE PRECISION   LENGTH, NORM, xFROBENIUS
*
      NORM = 0
      DO J = 1, N
         LENGTH = xFROBENIUS( N, 1, A( 1, J ), N )
         IF( LENGTH.GT.NORM ) THEN
            NORM = LENGTH
            CALL xCOPY( N, A( 1, J ), 1, WORK, 1 )
         END IF
      END DO
      K = 1
      DO J = 1, STEPS
         IF( NORM.GT.0 ) THEN
            WORK( :, K ) = WORK( :, K ) / NORM
            IF( K.EQ.1 ) THEN
               CALL xDOTS( N, N, WORK, WORK, A, LDA, WORK( 1, 2 ) )
               WORK( :, 2 ) = CONJ( WORK( :, 2 ) )
            ELSE
               WORK( :, 1 ) = ZERO
               CALL xMATVEC( N, N, ONE, A, LDA, WORK( 1, 2 ), WORK )
            END IF
            K = 3 - K
            NORM = xFROBENIUS( N, 1, WORK( 1, K ), N )
         END IF
      END DO
      xNORM2_ESTIMATE = NORM
      END
