#include "mateq.h"
      SUBROUTINE xHESSENBERG_BASIS( N, NB, A, LDA, Q, LDQ, W )
*
*     Forms Q from the V and Z that xBLOCKED_HESSENBERG has left in A and Q:
*     Q := Q - Z ( Q'V )', last panel first.  The B leading rows and columns
*     of the part it acts on are then those of the identity.
*
*     Workspace: W( N, 2 NB ).  Cost: 4 N**3 / 3, in xGEMM.
*
      IMPLICIT NONE
      INTEGER            N, NB, LDA, LDQ
      SCALAR             A( LDA, * ), Q( LDQ, * ), W( N, * )
*
      INTEGER            B, K, M, R, V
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
