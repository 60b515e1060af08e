#include "mateq.h"
      SUBROUTINE xRANDOM( M, N, A )
*
*     Fills A with NOISE, the same at every call.
*
      IMPLICIT NONE
      INTEGER            M, N
      SCALAR             A( M, N )
*
      INTEGER            J
      INTEGER*8          SEED
*
      SEED = 271828182
      DO J = 1, N
         CALL NOISE( SEED, PARTS*M, A( 1, J ) )
      END DO
      END
