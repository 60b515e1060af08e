#include "mateq.h"
      SUBROUTINE xREDUCED_PRODUCT( N, HERMITIAN, L, X, R, Y, W )
*
*     Y := L X R'  for upper Hessenberg L and R, with zeros stored below:
*     one term of the residual of a reduced equation (Sima, 2019).  If
*     HERMITIAN, X is and L = R; only the lower half is then computed.
*
*     Workspace: 128 N.
*     Cost: 2 N**3, or N**3 if HERMITIAN, in xGEMM.
*
      IMPLICIT NONE
      LOGICAL            HERMITIAN
      INTEGER            N
      SCALAR             L( N, N ), X( N, N ), R( N, N ), Y( N, N ),
     $                   W( N, * )
*
      INTEGER            STRIP
      PARAMETER          ( STRIP = 128 )
      INTEGER            J, K, NB, TOP
*
      DO J = 1, N, STRIP
         NB = MIN( STRIP, N + 1 - J )
         K = MAX( 1, J - 1 )
         TOP = 1
         IF( HERMITIAN ) TOP = K
         CALL xGEMM( 'N', 'C', N + 1 - TOP, NB, N + 1 - K, ONE,
     $               X( TOP, K ), N, R( J, K ), N, ZERO, W, N )
         CALL xHESSENBERG_MULTIPLY( N + 1 - TOP, NB, L( TOP, TOP ), N,
     $                              W, N, ZERO, Y( TOP, J ), N )
      END DO
      IF( HERMITIAN ) CALL xMIRROR( N, Y, N )
      END
