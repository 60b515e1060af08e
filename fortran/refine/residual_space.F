#include "tiles.h"
      SUBROUTINE RESIDUAL_SPACE( M, N, COUNT, LENGTH, INTEGERS )
*
*     The LENGTH, in scalars, of the workspace of xRESIDUAL for COUNT unknowns,
*     and its number of INTEGERS.  Most equations touch only a part of it.
*
      IMPLICIT NONE
      INTEGER            M, N, COUNT, INTEGERS
      INTEGER*8          LENGTH
*
      INTEGER*8          K
*
      K = MAX( M, N )
      LENGTH = COUNT*INT( M, 8 )*N + K*( K + 4*STRIP_OF_TERM( N ) ) +
     $         EXTENDED_SPACE( MAX( M, N ) )
      INTEGERS = 4*( M + N )
      END
