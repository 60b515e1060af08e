#include "schur.h"
      SUBROUTINE xBLOCKED_HESSENBERG( N, NB, A, LDA, Q, LDQ, W, S )
*
*     Hessenberg form A = Q H Q' for N >= 3, in panels of NB <= 48
*     columns. H overwrites A, with the reflectors' vectors V below it.
*     Q must be the identity on entry.
*
*     The reflectors of a panel multiply to I - Z V'. With Y = A Z and
*     X = ( A - Y V' )' Z the trailing matrix becomes A - Y V' - V X',
*     which is one product of rank 2 NB. Each Z is kept in the columns
*     of Q that it will generate, for xHESSENBERG_BASIS.
*
*     Workspace: W(3 NB N), holding Y, V and X side by side, and S(48,48).
*     Cost: 10 N**3 / 3, a fifth of it in matrix-vector products.
*
      IMPLICIT NONE
      INTEGER            N, NB, LDA, LDQ
      SCALAR             A( LDA, * ), Q( LDQ, * ), W( N, * ),
     $                   S( WIDEST_PANEL, WIDEST_PANEL )
*
      INTEGER            B, C, I, J, JOBS, K, M, R, V, X,
     $                   STEP( STEP_LENGTH ), TEAM_SIZE
      SCALAR             TAU
      EXTERNAL           xPANEL_JOB
*
      STEP( STEP_LDA ) = LDA
      STEP( STEP_LDQ ) = LDQ
      STEP( STEP_LDW ) = N
*
*     A panel has the B columns from K on, and acts on the M rows and
*     columns from R on. V and X are where those factors start in W.
*
      DO K = 1, N - 1, NB
         R = K + 1
         M = N - K
         B = MIN( NB, M )
         V = B + 1
         X = 2*B + 1
         CALL xLASET( 'A', M, 2*B, ZERO, ZERO, W, N )
         JOBS = MAX( 1, MIN( TEAM_SIZE(), M*M / JOB_ENTRIES ) )
         STEP( STEP_M ) = M
         STEP( STEP_B ) = B
         STEP( STEP_ROWS ) = 8*( ( M-1 ) / ( 8*JOBS ) + 1 )
         JOBS = ( M-1 ) / STEP( STEP_ROWS ) + 1
         DO J = 0, B - 1
            C = K + J
*
*           Column C has seen the J reflectors before it only from the right.
*
            DO I = 1, J
               S( I, 1 ) = CONJ( SUM( S( I, 3:2+JOBS ) ) )
            END DO
            CALL xMATVEC( M, J, -ONE, W( 1, V ), N, S, A( R, C ) )
            CALL xREFLECTOR( N-C, A( C+1, C ), TAU )
            W( J+1, V+J ) = 1
            Q( C+1, C+1 ) = TAU
            DO I = J + 2, M
               W( I, V+J ) = A( K+I, C )
               Q( K+I, C+1 ) = TAU*A( K+I, C )
            END DO
            CALL xDOTS( M-J, J, ONE, W( J+1, V+J ), W( J+1, V ), N, S )
            DO I = 1, J
               S( I, 1 ) = TAU*CONJ( S( I, 1 ) )
               S( I, 2 ) = CONJ( W( J+1, V+I-1 ) )
            END DO
            S( J+1, 2 ) = 1
            STEP( STEP_J ) = J
            CALL RUN_JOBS( xPANEL_JOB, JOBS, STEP, TAU, A( R, C+1 ), W,
     $                     W( J+1, V+J ), Q( R, R ), S, S( 1, 3 ) )
         END DO
*
*        The columns right of the panel, then the rows above it.
*
         CALL xGEMM( 'C', 'N', B, B, M, ONE, W, N, Q( R, R ), LDQ, ZERO,
     $               S, WIDEST_PANEL )
         CALL xGEMM( 'C', 'N', M-B+1, B, M, ONE, A( R, K+B ), LDA,
     $               Q( R, R ), LDQ, ZERO, W( B, X ), N )
         CALL xGEMM( 'N', 'N', M-B+1, B, B, -ONE, W( B, V ), N, S,
     $               WIDEST_PANEL, ONE, W( B, X ), N )
         CALL xGEMM( 'N', 'C', M, M-B+1, 2*B, -ONE, W, N, W( B, V ), N,
     $               ONE, A( R, K+B ), LDA )
         CALL xGEMM( 'N', 'N', K, B, M, ONE, A( 1, R ), LDA, Q( R, R ),
     $               LDQ, ZERO, W, N )
         CALL xGEMM( 'N', 'C', K, M, B, -ONE, W, N, W( 1, V ), N, ONE,
     $               A( 1, R ), LDA )
      END DO
      END
