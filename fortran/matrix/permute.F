#include "mateq.h"
      SUBROUTINE xPERMUTE( SIDE, FORWARD, M, N, A, LDA, ORDER, WORK )
*
*     Permutes the rows (SIDE = 'L') or columns ('R') of A.  FORWARD
*     moves number ORDER( I ) to place I; otherwise that is undone.
*     ORDER is only read, so threads may share it.
*
*     Workspace: MAX( M, N ).
*
      IMPLICIT NONE
      CHARACTER          SIDE
      LOGICAL            FORWARD
      INTEGER            M, N, LDA, ORDER( * )
      SCALAR             A( LDA, * ), WORK( * )
*
      INTEGER            I, J, K, NEXT
      SCALAR             HELD
*
      IF( SIDE.EQ.'L' ) THEN
         DO J = 1, N
            WORK( 1:M ) = A( 1:M, J )
            DO I = 1, M
               IF( FORWARD ) THEN
                  A( I, J ) = WORK( ORDER( I ) )
               ELSE
                  A( ORDER( I ), J ) = WORK( I )
               END IF
            END DO
         END DO
         RETURN
      END IF
*
*     Columns are swapped along the cycles; WORK marks those in place.
*
      WORK( 1:N ) = ZERO
      DO J = 1, N
         IF( WORK( J ).EQ.ZERO ) THEN
            K = J
            NEXT = ORDER( J )
            DO WHILE( NEXT.NE.J )
               DO I = 1, M
                  HELD = A( I, K )
                  A( I, K ) = A( I, NEXT )
                  A( I, NEXT ) = HELD
               END DO
               WORK( NEXT ) = ONE
               IF( FORWARD ) K = NEXT
               NEXT = ORDER( NEXT )
            END DO
         END IF
      END DO
      END
