#include "field.h"
      SUBROUTINE xKEEP_REFLECTORS( N, NB, A, Q, W )
*
*     Stores the V and Z that xBLOCKED_HESSENBERG has left in A and Q as
*     xGEMQRT reads them, like xBAND_FORM: in Q, the vectors from row 2 on,
*     and above them the triangular factor T of each panel, from Z = V T.
*
*     Workspace: W.
*
      IMPLICIT NONE
      INTEGER            N, NB
      SCALAR             A( N, N ), Q( N, N ), W( NB, NB, 2 )
*
      INTEGER            B, K
*
      DO K = 1, N - 1, NB
         B = MIN( NB, N - K )
         CALL xLACPY( 'L', B, B, A( K+1, K ), N, W, NB )
         CALL xLASET( 'U', B, B, ZERO, ONE, W, NB )
         CALL xLACPY( 'F', B, B, Q( K+1, K+1 ), N, W( 1, 1, 2 ), NB )
         CALL xTRIANGULAR_DIVIDE( 'L', 'L', B, B, W, NB, W( 1, 1, 2 ),
     $                            NB )
         CALL xLACPY( 'L', N - K, B, A( K+1, K ), N, Q( K+1, K ), N )
         CALL xLACPY( 'U', B, B, W( 1, 1, 2 ), NB, Q( 1, K ), N )
      END DO
      CALL xLASET( 'L', N-2, N-2, ZERO, ZERO, A( 3, 1 ), N )
      END
