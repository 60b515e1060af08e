#include "symbols.h"
#include "tiles.h"
      SUBROUTINE SOLVE_SPACE( M, N, P, LENGTH )
*
*     The LENGTH, in scalars, of the workspace of xSCREEN, xSOLVE and
*     xSOLVE_COUPLED for an M x N solution, and of xFACTOR if B has P > 0
*     columns.  It also holds M N scalars followed by the workspace of
*     xSOLVE_REDUCED.
*
      IMPLICIT NONE
      INTEGER            M, N, P
      INTEGER*8          LENGTH
*
      INTEGER            K, TILE_SPACE
*
      K = MAX( TILE_SPACE( M, N ), 10*( M + N ) )
      LENGTH = INT( M, 8 )*MAX( N, P ) + K
*
*     The panels of xHAMMARLING, or those of xLEAVE_FACTOR.
*
      K = MIN( M, PANEL ) + 1
      IF( P.GT.0 ) LENGTH = LENGTH + 4*K*K + INT( P, 8 )*K +
     $                      MAX( 3*K + 1, 2*QR_PANEL )*M
      END
