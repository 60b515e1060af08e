#include "field.h"
#include "tiles.h"
      SUBROUTINE xSQUARE_ROOT( N, KC, KO, K, MOST, DIVIDE, UC, EUC, UO,
     $                         SIGMA, W, T, NOISE, RANK, WORK, LWORK,
     $                         RWORK, IWORK, INFO )
*
*     The square-root step of balancing, for the Gramians  UC UC'  and
*     UO' UO,  where EUC = E UC  and  K = MAX( KC, KO ).  With
*     UO EUC = U diag( SIGMA ) V',
*
*        W = SIGMA**(-1/2) U' UO,    T = UC V SIGMA**(-1/2).
*
*     RANK values exceed NOISE, the rounding errors of the product in a
*     measure that does not depend on the units of the states.  Only the
*     first MIN( MOST, RANK ) rows of W and columns of T are set.
*     INFO = -1 if the product overflows, and INFO > 0 if xSVD fails.
*
*     Workspace: 3 K**2 scalars, and what xSVD needs at order K.
*
      IMPLICIT NONE
      LOGICAL            DIVIDE
      INTEGER            N, KC, KO, K, MOST, RANK, LWORK, IWORK( * ),
     $                   INFO
      SCALAR             UC( N, KC ), EUC( N, KC ), UO( KO, N ),
     $                   W( MOST, N ), T( N, MOST ), WORK( K, K, * )
      DOUBLE PRECISION   SIGMA( K ), NOISE, RWORK( * )
*
      INTEGER            I, J, R
      DOUBLE PRECISION   ROOT, xLARGEST, xNRM2
*
      RANK = 0
      NOISE = 0
      INFO = -1
      IF( KC.NE.KO ) CALL xLASET( 'F', K, K, ZERO, ZERO, WORK, K )
      CALL xGEMM( 'N', 'N', KO, KC, N, ONE, UO, KO, EUC, N, ZERO, WORK,
     $            K )
      IF( .NOT.xLARGEST( K, K, WORK, K ).LE.HUGE( ROOT ) ) RETURN
      IF( K.LE.JACOBI_ORDER ) CALL xJACOBI_SVD( K, WORK, SIGMA,
     $   WORK( 1, 1, 2 ), WORK( 1, 1, 3 ), INFO )
      IF( INFO.NE.0 ) CALL xSVD( .TRUE., DIVIDE, K, WORK, SIGMA,
     $   WORK( 1, 1, 2 ), WORK( 1, 1, 3 ), WORK( 1, 1, 4 ), LWORK,
     $   RWORK, IWORK, INFO )
      IF( INFO.NE.0 ) RETURN
*
      DO I = 1, N
         NOISE = NOISE + ( EPS*xNRM2( KO, UO( 1, I ), 1 ) )*
     $           xNRM2( KC, EUC( I, 1 ), N )
      END DO
      NOISE = 4*SQRT( DBLE( N ) )*NOISE
      DO I = 1, MIN( KC, KO )
         IF( SIGMA( I ).GT.NOISE ) RANK = I
      END DO
*
      R = MIN( MOST, RANK )
      DO J = 1, R
         ROOT = SQRT( SIGMA( J ) )
         DO I = 1, K
            WORK( I, J, 2 ) = WORK( I, J, 2 ) / ROOT
            WORK( J, I, 3 ) = WORK( J, I, 3 ) / ROOT
         END DO
      END DO
      CALL xGEMM( ADJOINT, 'N', R, N, KO, ONE, WORK( 1, 1, 2 ), K, UO,
     $            KO, ZERO, W, MOST )
      CALL xGEMM( 'N', ADJOINT, N, R, KC, ONE, UC, N, WORK( 1, 1, 3 ),
     $            K, ZERO, T, N )
      END
