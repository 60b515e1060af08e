#include "mateq.h"
      SUBROUTINE xCORRECT_FORM( MODEST, N, BELOW, A, E, Q, Z, LD, INFO,
     $                          W, WORK, LWORK )
*
*     Makes A and E block triangular.  They are so but for small entries,
*     which in column J begin at row BELOW( J ), and which are dropped once
*     they pass xIS_NEGLIGIBLE; MODEST is passed on to it.  Until then
*     Newton's method turns A and E by unitary matrices near I, which Q and
*     Z take up.  INFO > 0 if that fails, as it does for multiple or very
*     sensitive eigenvalues, or if the order is too small for it to pay.
*
*     Workspace: N ( N + APART ) in W; in WORK, N**2 and that of xTURN.
*     Cost: 13 N**3 for a step, and one is usually enough.
*
      IMPLICIT NONE
      LOGICAL            MODEST
      INTEGER            N, BELOW( N ), LD, INFO, LWORK
      SCALAR             A( LD, * ), E( LD, * ), Q( LD, * ), Z( LD, * ),
     $                   W( N, N+APART ), WORK( N, * )
*
      LOGICAL            LINEAR, SMALL( 2 ), SOLVED, xIS_NEGLIGIBLE
      INTEGER            J, SIDE, STEP
      DOUBLE PRECISION   NORM, xFROBENIUS
*
      INFO = 1
      DO STEP = 0, MOST_TURNS
         SMALL( 1 ) = xIS_NEGLIGIBLE( MODEST .AND. STEP.EQ.0, N, BELOW,
     $                                A, LD, W, WORK )
         SMALL( 2 ) = xIS_NEGLIGIBLE( MODEST .AND. STEP.EQ.0, N, BELOW,
     $                                E, LD, W, WORK )
         IF( ALL( SMALL ) ) EXIT
         IF( STEP.EQ.MOST_TURNS .OR. N.LT.SEARCH_FROM ) RETURN
*
*        With K1 = X' - X and K2 = Y - Y', the lower parts of
*        ( I + K2 ) A ( I + K1 )  and of  ( I + K2 ) E ( I + K1 )  vanish to
*        first order.  X is in W, and Y is APART columns further on.
*
         CALL xLOWER_SYLVESTER( N, BELOW, A, E, LD, W, SOLVED )
         IF( .NOT.SOLVED ) RETURN
         DO J = 1, N
            W( J:BELOW( J )-1, J ) = ZERO
            W( J, APART+J:APART+BELOW( J )-1 ) = ZERO
         END DO
         DO SIDE = 1, 2
            DO J = 1, N
               IF( SIDE.EQ.1 ) THEN
                  WORK( J:N, J ) = -W( J:N, J )
                  WORK( J, J:N ) = CONJ( W( J:N, J ) )
               ELSE
                  WORK( 1:J, J ) = W( 1:J, APART+J )
                  WORK( J, 1:J ) = -CONJ( W( 1:J, APART+J ) )
               END IF
            END DO
            NORM = xFROBENIUS( N, N, WORK, N )
            IF( .NOT.NORM.LE.LARGEST_TURN ) RETURN
            LINEAR = NORM.LE.LINEAR_TURN
            CALL xTURN( 'RL'( SIDE:SIDE ), LINEAR, N, WORK, A, LD,
     $                  WORK( 1, N+1 ), LWORK - N*N )
            CALL xTURN( 'RL'( SIDE:SIDE ), LINEAR, N, WORK, E, LD,
     $                  WORK( 1, N+1 ), LWORK - N*N )
            IF( SIDE.EQ.1 ) THEN
               CALL xTURN( 'R', LINEAR, N, WORK, Z, LD,
     $                     WORK( 1, N+1 ), LWORK - N*N )
            ELSE
               WORK( :, 1:N ) = -WORK( :, 1:N )
               CALL xTURN( 'R', LINEAR, N, WORK, Q, LD,
     $                     WORK( 1, N+1 ), LWORK - N*N )
            END IF
         END DO
      END DO
*
      INFO = 0
      DO J = 1, N
         A( BELOW( J ):N, J ) = ZERO
         E( BELOW( J ):N, J ) = ZERO
      END DO
      END
