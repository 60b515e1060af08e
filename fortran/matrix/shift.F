#include "mateq.h"
      SUBROUTINE xSHIFT( M, N, A, LDA, K )
*
*     A := 2**K A for any integer K.  Exact unless A underflows.
*
      IMPLICIT NONE
      INTEGER            M, N, LDA, K
      SCALAR             A( LDA, * )
*
      INTEGER            LEFT, STEP
*
      LEFT = MAX( -3000, MIN( 3000, K ) )
      DO WHILE( LEFT.NE.0 )
         STEP = MAX( -1000, MIN( 1000, LEFT ) )
         A( 1:M, 1:N ) = A( 1:M, 1:N )*POW2( STEP )
         LEFT = LEFT - STEP
      END DO
      END
