#include "mateq.h"
      INTEGER FUNCTION TILE_SPACE( M, N )
*
*     The length, in scalars, of the workspace of xBARTELS_STEWART for an
*     M x N solution.  It grows with M and N, and is at least 16 M.
*
      IMPLICIT NONE
      INTEGER            M, N
*
      INTEGER            MP, NP
*
      MP = PACKED( M )
      NP = PACKED( N )
      TILE_SPACE = 7 + ( MP + 2*NP )*( NP + 3 ) + 2*MP*MP +
     $             8*( MP + NP ) + 2*M*NP
      END
