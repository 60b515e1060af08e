#include "field.h"
      SUBROUTINE xBLOCKED_HESSENBERG( N, NB, A, LDA, Q, LDQ, W, S )
*
*     Hessenberg form A = Q H Q' for N >= 3, in panels of NB <= 48
*     columns. H overwrites A. Q must be the identity on entry.
*
*     The reflectors of a panel multiply to I - Z V'. With Y = A Z and
*     X = ( A - Y V' )' Z the trailing matrix becomes A - Y V' - V X',
*     which is one product of rank 2 NB. Each Z is kept in the columns
*     of Q that it will generate, so forming Q is all xGEMM too.
*
*     Workspace: W(3 NB N), holding Y, V and X side by side, and S(48,48).
*     Cost: 14 N**3 / 3, a seventh of it in matrix-vector products.
*
      IMPLICIT NONE
      INTEGER            NBMAX
      PARAMETER          ( NBMAX = 48 )
      INTEGER            N, NB, LDA, LDQ
      SCALAR             A( LDA, * ), Q( LDQ, * ), W( N, * ),
     $                   S( NBMAX, NBMAX )
*
      INTEGER            B, C, I, J, K, M, R, V, X
      SCALAR             TAU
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
         DO J = 0, B - 1
            C = K + J
            IF( J.GT.0 ) THEN
*              Column C has yet to see the J reflectors before it.
               DO I = 1, J
                  S( I, 1 ) = CONJ( W( C-K, V+I-1 ) )
               END DO
               CALL xGEMV( 'N', M, J, -ONE, W, N, S, 1, ONE, A( R, C ),
     $                     1 )
               CALL xGEMV( ADJOINT, M, J, ONE, Q( R, R ), LDQ,
     $                     A( R, C ), 1, ZERO, S, 1 )
               CALL xGEMV( 'N', M, J, -ONE, W( 1, V ), N, S, 1, ONE,
     $                     A( R, C ), 1 )
            END IF
            CALL xREFLECTOR( N-C, A( C+1, C ), TAU )
            W( J+1, V+J ) = 1
            Q( C+1, C+1 ) = TAU
            DO I = J + 2, M
               W( I, V+J ) = A( K+I, C )
               Q( K+I, C+1 ) = TAU*A( K+I, C )
            END DO
            IF( TAU.EQ.ZERO ) CYCLE
*
*           y = tau ( A v - Y V'v ) and z = tau ( v - Z V'v )
*
            CALL xGEMV( 'N', M, N-C, TAU, A( R, C+1 ), LDA,
     $                  W( J+1, V+J ), 1, ONE, W( 1, J+1 ), 1 )
            CALL xGEMV( ADJOINT, M, J, TAU, W( 1, V ), N, W( 1, V+J ),
     $                  1, ZERO, S, 1 )
            CALL xGEMV( 'N', M, J, -ONE, W, N, S, 1, ONE, W( 1, J+1 ),
     $                  1 )
            CALL xGEMV( 'N', M, J, -ONE, Q( R, R ), LDQ, S, 1, ONE,
     $                  Q( R, C+1 ), 1 )
         END DO
*
*        The columns right of the panel, then the rows above it.
*
         CALL xGEMM( 'C', 'N', B, B, M, ONE, W, N, Q( R, R ), LDQ, ZERO,
     $               S, NBMAX )
         CALL xGEMM( 'C', 'N', M-B+1, B, M, ONE, A( R, K+B ), LDA,
     $               Q( R, R ), LDQ, ZERO, W( B, X ), N )
         CALL xGEMM( 'N', 'N', M-B+1, B, B, -ONE, W( B, V ), N, S,
     $               NBMAX, ONE, W( B, X ), N )
         CALL xGEMM( 'N', 'C', M, M-B+1, 2*B, -ONE, W, N, W( B, V ), N,
     $               ONE, A( R, K+B ), LDA )
         CALL xGEMM( 'N', 'N', K, B, M, ONE, A( 1, R ), LDA, Q( R, R ),
     $               LDQ, ZERO, W, N )
         CALL xGEMM( 'N', 'C', K, M, B, -ONE, W, N, W( 1, V ), N, ONE,
     $               A( 1, R ), LDA )
      END DO
*
*     Q := Q - Z ( Q'V )', last panel first: the B leading rows and
*     columns of the part it acts on are then those of the identity.
*
      DO K = 1 + NB*( ( N-2 ) / NB ), 1, -NB
         R = K + 1
         M = N - K
         B = MIN( NB, M )
         V = B + 1
         CALL xLACPY( 'A', M, B, Q( R, R ), LDQ, W, N )
         CALL xLASET( 'A', M, B, ZERO, ONE, Q( R, R ), LDQ )
         CALL xLACPY( 'L', B, B, A( R, K ), LDA, W( 1, V ), N )
         CALL xLASET( 'U', B, B, ZERO, ONE, W( 1, V ), N )
         IF( M.GT.B ) CALL xGEMM( 'C', 'N', M-B, B, M-B, ONE,
     $                            Q( R+B, R+B ), LDQ, A( R+B, K ), LDA,
     $                            ZERO, W( B+1, V ), N )
         CALL xGEMM( 'N', 'C', M, M, B, -ONE, W, N, W( 1, V ), N, ONE,
     $               Q( R, R ), LDQ )
      END DO
      CALL xLASET( 'L', N-2, N-2, ZERO, ZERO, A( 3, 1 ), LDA )
      END
