#include "mateq.h"
      SUBROUTINE xLU_SOLVE( N, M, LU, PIVOTS, B )
*
*     B := inv( A ) B  for M right sides, with the factors of A from xLU.  As
*     there, LAPACK is for a caller that may use OpenBLAS's threads.
*
      IMPLICIT NONE
      INTEGER            N, M, PIVOTS( N )
      SCALAR             LU( N, N ), B( N, * )
*
      INTEGER            INFO, THREAD_LIMIT
*
      IF( THREAD_LIMIT().GT.1 ) THEN
         CALL xGETRS( 'N', N, M, LU, N, PIVOTS, B, N, INFO )
      ELSE
         CALL xEXCHANGE_ROWS( M, B, N, 1, N, PIVOTS )
         CALL xTRIANGULAR_DIVIDE( 'L', '1', N, M, LU, N, B, N )
         CALL xTRIANGULAR_DIVIDE( 'L', 'U', N, M, LU, N, B, N )
      END IF
      END
