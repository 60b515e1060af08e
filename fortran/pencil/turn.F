#include "mateq.h"
      SUBROUTINE xTURN( SIDE, LINEAR, N, K, B, LD, WORK, LWORK )
*
*     B := U B  if SIDE = 'L', or  B := B U  if SIDE = 'R', where U is
*     I + K  if LINEAR, and otherwise  I + K + K**2 / 2,  for a small K.
*
*     Workspace: LWORK >= 2 N; more makes the strips of B wider.
*     Cost: 2 N**3 if LINEAR, and otherwise twice that.
*
      IMPLICIT NONE
      CHARACTER          SIDE
      LOGICAL            LINEAR
      INTEGER            N, LD, LWORK
      SCALAR             K( N, N ), B( LD, * ), WORK( LWORK / 2, 2 )
*
      LOGICAL            LEFT
      INTEGER            COLUMNS, DONE, I, J, PASS, ROWS, WIDTH
*
      LEFT = SIDE.EQ.'L'
      WIDTH = EVENLY( N, LWORK / ( 2*N ) )
      DO DONE = 0, N - 1, WIDTH
         I = 1 + MERGE( 0, DONE, LEFT )
         J = 1 + MERGE( DONE, 0, LEFT )
         ROWS = MERGE( N, MIN( WIDTH, N - DONE ), LEFT )
         COLUMNS = MERGE( MIN( WIDTH, N - DONE ), N, LEFT )
*
*        By Horner's rule, U B = B + K ( B + K B / 2 ).
*
         DO PASS = MERGE( 1, 2, LINEAR ), 1, -1
            CALL xLACPY( 'F', ROWS, COLUMNS, B( I, J ), LD,
     $                   WORK( 1, PASS ), ROWS )
            IF( PASS.EQ.1 .AND. .NOT.LINEAR ) CALL xLACPY( 'F', ROWS,
     $         COLUMNS, WORK( 1, 2 ), ROWS, B( I, J ), LD )
            IF( LEFT ) THEN
               CALL xGEMM( 'N', 'N', N, COLUMNS, N, ONE / PASS, K, N,
     $                     WORK( 1, PASS ), N, ONE, B( I, J ), LD )
            ELSE
               CALL xGEMM( 'N', 'N', ROWS, N, N, ONE / PASS,
     $                     WORK( 1, PASS ), ROWS, K, N, ONE, B( I, J ),
     $                     LD )
            END IF
         END DO
      END DO
      END
