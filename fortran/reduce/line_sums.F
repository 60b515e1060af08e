#include "mateq.h"
      SUBROUTINE LINE_SUMS( N, P, SUMS )
*
*     The sums of the rows, SUMS( :, 1 ), and of the columns,
*     SUMS( :, 2 ), of the non-negative matrix P.
*
      IMPLICIT NONE
      INTEGER            N
      DOUBLE PRECISION   P( N, N ), SUMS( N, 2 )
*
      INTEGER            J
*
      SUMS( :, 1 ) = 0
      DO J = 1, N
         SUMS( J, 2 ) = SUM( P( :, J ) )
         SUMS( :, 1 ) = SUMS( :, 1 ) + P( :, J )
      END DO
      END
