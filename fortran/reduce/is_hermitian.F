#include "mateq.h"
      LOGICAL FUNCTION xIS_HERMITIAN( N, A, SIZE, IWORK )
*
*     Whether a coefficient is Hermitian but for rounding, in the units that
*     equilibrate it.  Against its largest entry, a block in small units
*     would pass whatever it held.
*
*     Workspace: N reals in SIZE, and 6 N integers.
*
      IMPLICIT NONE
      INTEGER            N, IWORK( 2*N, 3 )
      SCALAR             A( N, N )
      DOUBLE PRECISION   SIZE( N )
*
      LOGICAL            xHERMITIAN_WITHIN, xNEARLY_HERMITIAN
*
*     Most matrices fail the first two tests at their first entry, and most
*     of the others pass the first or the third.
*
      xIS_HERMITIAN = .TRUE.
      IF( xNEARLY_HERMITIAN( N, A, 0.0D0, SIZE ) ) RETURN
      xIS_HERMITIAN = xNEARLY_HERMITIAN( N, A, SQRT( EPS ), SIZE )
      IF( .NOT.xIS_HERMITIAN ) RETURN
      IF( xHERMITIAN_WITHIN( N, A, HERMITIAN_COEFFICIENT, SIZE ) )
     $   RETURN
      IWORK( :, 1 ) = 0
      CALL xEQUILIBRATE( N, N, A, IWORK, IWORK( 1, 2 ) )
      SIZE = SCALE( 1.0D0, -IWORK( 1:N, 1 ) )
      xIS_HERMITIAN = xHERMITIAN_WITHIN( N, A, HERMITIAN_COEFFICIENT,
     $                                   SIZE )
      END
