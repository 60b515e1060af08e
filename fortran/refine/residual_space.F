#include "tiles.h"
      INTEGER*8 FUNCTION RESIDUAL_SPACE( M, N, COUNT )
*
*     The scalars in the workspace of xRESIDUAL for COUNT unknowns, each M x N
*     or N x M.  Most equations touch only a part of it.
*
      IMPLICIT NONE
      INTEGER            M, N, COUNT
*
      INTEGER            K
*
      K = MAX( M, N )
      RESIDUAL_SPACE = COUNT*INT( M, 8 )*N + EXTENDED_SPACE( K ) +
     $                 INT( K, 8 )*( K + 4*EDGE_OF_TILE( K ) )
      END
