#include "mateq.h"
      SUBROUTINE xQUOTIENT_NORMS( N, SHAPE, R, LD, W, NORMS, V, WORK )
*
*     Estimates the Frobenius NORMS of  M**(-1) W  and of  W M**(-1)  from
*     random vectors, for the M and W of xFACTOR_DIVISOR.  A norm that is
*     not finite is returned as the largest number.
*
*     Workspace: 2 GROWTH_PROBES N in V, and that of xDIVIDE.
*     Cost: 10 GROWTH_PROBES N**2.
*
      IMPLICIT NONE
      CHARACTER          SHAPE
      INTEGER            N, LD
      DOUBLE PRECISION   NORMS( 2 )
      SCALAR             R( LD, * ), W( N, N ),
     $                   V( N, GROWTH_PROBES, 2 ), WORK( * )
*
      INTEGER            P
      PARAMETER          ( P = GROWTH_PROBES )
      DOUBLE PRECISION   ENTRY, xFROBENIUS
*
      CALL xRANDOM( N, P, V( 1, 1, 2 ) )
      ENTRY = xFROBENIUS( N, P, V( 1, 1, 2 ), N ) / SQRT( DBLE( N ) )
      CALL xGEMM( 'N', 'N', N, P, N, ONE, W, N, V( 1, 1, 2 ), N, ZERO,
     $            V, N )
      CALL xDIVIDE( 'L', N, 2*P, SHAPE, R, LD, V, WORK )
      NORMS( 1 ) = xFROBENIUS( N, P, V, N ) / ENTRY
      CALL xGEMM( 'N', 'N', N, P, N, ONE, W, N, V( 1, 1, 2 ), N, ZERO,
     $            V, N )
      NORMS( 2 ) = xFROBENIUS( N, P, V, N ) / ENTRY
      WHERE( .NOT.NORMS.LE.HUGE( ENTRY ) ) NORMS = HUGE( ENTRY )
      END
