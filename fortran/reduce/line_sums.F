#include "symbols.h"
      SUBROUTINE LINE_SUMS( N, P, SUMS )
*
*     The sums of the rows, SUMS( :, 1 ), and of the columns,
*     SUMS( :, 2 ), of the non-negative matrix P.
*
      IMPLICIT NONE
      INTEGER            N
      DOUBLE PRECISION   P( N, N ), SUMS( N, 2 )
*
      INTEGER            I, J
*
      DO I = 1, N
         SUMS( I, 1 ) = 0
      END DO
      DO J = 1, N
         SUMS( J, 2 ) = SUM( P( :, J ) )
         DO I = 1, N
            SUMS( I, 1 ) = SUMS( I, 1 ) + P( I, J )
         END DO
      END DO
      END
