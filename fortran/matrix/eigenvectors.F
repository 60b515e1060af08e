#include "mateq.h"
      SUBROUTINE xEIGENVECTORS( N, A, VALUES, Z, WORK, IWORK, INFO )
*
*     The eigenvalues, in ascending order, and the eigenvectors Z of a Hermitian
*     matrix, whose lower triangle in A is destroyed.  INFO is that of xSTEDC.
*
*     These are the steps of xSYEVD.  That applies its reflectors 32 at a time,
*     at little more than half the rate of a product.
*
*     Workspace: N**2 + 70 N + 8 scalars, and 5 N + 3 integers.
*
      IMPLICIT NONE
      INTEGER            N, IWORK( * ), INFO
      SCALAR             A( N, N ), Z( N, N ), WORK( N, * )
      DOUBLE PRECISION   VALUES( N )
*
      INTEGER            BELOW, TAU, REST
      PARAMETER          ( BELOW = 1, TAU = 2, REST = 3 )
      INTEGER            J, K, NB
*
      CALL xSYTRD( 'L', N, A, N, VALUES, WORK( 1, BELOW ),
     $             WORK( 1, TAU ), WORK( 1, REST ), 64*N, INFO )
      CALL xSTEDC( 'I', N, VALUES, WORK( 1, BELOW ), Z, N,
#ifdef COMPLEX_FIELD
     $   WORK( 1, REST ), N, WORK( 1, REST+1 ), 2*N*N + 4*N + 1,
#else
     $   WORK( 1, REST ), N*N + 4*N + 1,
#endif
     $   IWORK, 5*N + 3, INFO )
      IF( INFO.NE.0 .OR. N.EQ.1 ) RETURN
*
      NB = QR_WIDTH( N )
      DO J = 1 + ( N - 2 ) / NB*NB, 1, -NB
         K = MIN( NB, N - J )
         IF( NB.EQ.1 ) THEN
            CALL xREFLECT_ROWS( N - J, N, A( J+1, J ), WORK( J, TAU ),
     $                          Z( J+1, 1 ), N )
            CYCLE
         END IF
         CALL xJOIN_REFLECTORS( N - J, K, A( J+1, J ), N,
     $           WORK( J, TAU ), WORK( 1, REST ), K, WORK( 1, REST+K ) )
         CALL xAPPLY_PANEL( 'L', 'N', N - J, N, K, A( J+1, J ), N,
     $           WORK( 1, REST ), K, Z( J+1, 1 ), N, WORK( 1, REST+K ),
     $           2*N + K )
      END DO
      END
