#include "record.h"
#include "equation.h"
#include "thresholds.h"
#include "tiles.h"
      SUBROUTINE DIRECT_STACK( N, EQ, COUNT, WHICH, A, E, C, X, REPORT,
     $                         WORK )
*
*     Gives the members of xWALK_STACK to SOLVE_DIRECTLY, a GROUP at a time;
*     the last is repeated to fill up.  They are real Lyapunov or Stein
*     equations, of order at most DIRECT_ORDER.  One whose solution is not
*     symmetric, or not good, is left with the status UNSOLVED.
*
*     Workspace: that of SOLVE_DIRECTLY, and 7 more.
*
      IMPLICIT NONE
      INTEGER            N, EQ( EQ_LENGTH ), COUNT, WHICH( 8, COUNT ),
     $                   REPORT( REPORT_LENGTH, COUNT )
      DOUBLE PRECISION   A( N*N, 0:* ), E( N*N, 0:* ), C( N, N, 0:* ),
     $                   X( N, N, COUNT ), WORK( * )
*
      LOGICAL            GOOD( GROUP ), SYMMETRIC( GROUP )
      INTEGER            DONE, I, J, K, L, P, Q, ROW, STATUS,
     $                   OWN( EQ_LENGTH )
      DOUBLE PRECISION   HALF, R( GROUP, MOST_UNKNOWNS ),
     $                   S( GROUP, 2*DIRECT_ORDER**2 ),
     $                   Y( GROUP, MOST_UNKNOWNS )
*
*     P and Q are the steps down a column of A and of E.
*
      P = MERGE( N, 1, BTEST( EQ( AT_STORED ), 0 ) )
      Q = MERGE( N, 1, BTEST( EQ( AT_STORED+1 ), 0 ) )
      HALF = MERGE( -0.5D0, 0.5D0,
     $              IAND( EQ( AT_STORED+4 ), NEGATE_IT ).NE.0 )
      DO I = 0, N*N - 1
         S( :, N*N+1+I ) = MERGE( 1, 0, MOD( I, N+1 ).EQ.0 )
      END DO
      OWN = EQ
      DO DONE = 0, COUNT - 1, GROUP
         DO L = 1, GROUP
            K = MIN( DONE+L, COUNT )
            ROW = 0
            DO J = 1, N
               DO I = 1, N
                  S( L, I+( J-1 )*N ) =
     $               A( 1+( I-1 )*P+( J-1 )*( N+1-P ), WHICH( 1, K ) )
                  IF( EQ( AT_PENCILS ).NE.0 ) S( L, I+( N+J-1 )*N ) =
     $               E( 1+( I-1 )*Q+( J-1 )*( N+1-Q ), WHICH( 2, K ) )
                  IF( I.GT.J ) CYCLE
                  ROW = ROW + 1
                  R( L, ROW ) = HALF*C( I, J, WHICH( 5, K ) ) +
     $                          HALF*C( J, I, WHICH( 5, K ) )
               END DO
            END DO
         END DO
         DO L = 1, MIN( GROUP, COUNT-DONE )
            K = WHICH( 5, DONE+L )
            OWN( AT_TASK ) = EQ( AT_TASK )
            CALL D_INSPECT( N, N, OWN, C( 1, 1, K ), C, STATUS, WORK )
            SYMMETRIC( L ) = STATUS.EQ.0 .AND.
     $                       OWN( AT_TASK ).EQ.HERMITIAN_SOLUTION
         END DO
         GOOD = .FALSE.
         IF( ANY( SYMMETRIC( 1:MIN( GROUP, COUNT-DONE ) ) ) )
     $      CALL SOLVE_DIRECTLY( N, S, MERGE( 1, 2, IS_DISCRETE ),
     $                           DBLE( EQ( AT_SIGN ) ), R, Y, GOOD,
     $                           WORK( 1+TO_LINE( WORK( 1 ) ) ) )
         DO L = 1, MIN( GROUP, COUNT-DONE )
            K = DONE + L
            REPORT( :, K ) = 0
            IF( .NOT.( SYMMETRIC( L ) .AND. GOOD( L ) ) ) THEN
               REPORT( AT_STATUS, K ) = UNSOLVED
               CYCLE
            END IF
            DO J = 1, N
               DO I = 1, J
                  X( I, J, K ) = Y( L, I+J*( J-1 ) / 2 ) + 0
                  X( J, I, K ) = X( I, J, K )
               END DO
            END DO
         END DO
      END DO
      END
