#include "mateq.h"
      SUBROUTINE BALANCE_BY_TREE( N, P, LOGS, QUEUE, REACHED )
*
*     A start for BALANCE_MATRIX: the similarity, with factors EXP( LOGS ),
*     that makes P(i,j) = P(j,i) along a spanning forest of the pairs that
*     are both nonzero.  It balances a tridiagonal P at once, however long.
*     It is applied only if it halves the sum of P; otherwise LOGS = 0.
*
*     Workspace: N integers in each of QUEUE and REACHED.
*
      IMPLICIT NONE
      INTEGER            N, QUEUE( N ), REACHED( N )
      DOUBLE PRECISION   P( N, N ), LOGS( N )
*
      INTEGER            HEAD, I, J, ROOT, TAIL
      DOUBLE PRECISION   AFTER, BEFORE, MOVED
      MOVED( I, J ) = EXP( LOG( P( I, J ) ) + LOGS( J ) - LOGS( I ) )
*
      REACHED = 0
      HEAD = 0
      TAIL = 0
      DO ROOT = 1, N
         IF( REACHED( ROOT ).EQ.0 ) THEN
            REACHED( ROOT ) = 1
            LOGS( ROOT ) = 0
            TAIL = TAIL + 1
            QUEUE( TAIL ) = ROOT
         END IF
         DO WHILE( HEAD.LT.TAIL )
            HEAD = HEAD + 1
            J = QUEUE( HEAD )
            DO I = 1, N
               IF( REACHED( I ).NE.0 .OR. P( I, J ).EQ.0 ) CYCLE
               IF( P( J, I ).EQ.0 ) CYCLE
               REACHED( I ) = 1
               LOGS( I ) = LOGS( J ) +
     $                     ( LOG( P( I, J ) ) - LOG( P( J, I ) ) ) / 2
               TAIL = TAIL + 1
               QUEUE( TAIL ) = I
            END DO
         END DO
      END DO
*
      BEFORE = 0
      AFTER = 0
      DO J = 1, N
         DO I = 1, N
            BEFORE = BEFORE + P( I, J ) / N
            IF( P( I, J ).GT.0 ) AFTER = AFTER + MOVED( I, J ) / N
         END DO
      END DO
      DO J = 1, MERGE( N, 0, AFTER.LT.BEFORE / 2 )
         DO I = 1, N
            IF( P( I, J ).GT.0 ) P( I, J ) = MOVED( I, J )
         END DO
      END DO
      IF( .NOT.AFTER.LT.BEFORE / 2 ) LOGS = 0
      END
