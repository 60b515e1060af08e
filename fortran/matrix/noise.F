#include "mateq.h"
      SUBROUTINE NOISE( SEED, N, X )
*
*     N real numbers spread evenly over (-1, 1), from the linear
*     congruence whose state is SEED.  It is several times faster than
*     DLARNV, and good enough to avoid a given subspace.
*
      IMPLICIT NONE
      INTEGER            N
      INTEGER*8          SEED
      DOUBLE PRECISION   X( N )
*
      INTEGER*8          LOW_WORD
      PARAMETER          ( LOW_WORD = 2*INT( HUGE( N ), 8 ) + 1 )
      INTEGER            I
*
      DO I = 1, N
         SEED = IAND( 1664525*SEED + 1013904223, LOW_WORD )
         X( I ) = ( DBLE( SEED ) + 0.5D0 )*0.5D0**31 - 1
      END DO
      END
