#include "mateq.h"
      SUBROUTINE xSLICE( N, BITS, REST, SLICE )
*
*     Rounds the N entries of REST, which are at most one, to a SLICE of
*     multiples of 2**(-BITS), and leaves in REST exactly what remains.  After
*     that, BITS may be doubled.
*
      IMPLICIT NONE
      INTEGER            N, BITS
      SCALAR             REST( N ), SLICE( N )
*
      INTEGER            I
      SCALAR             COARSE
*
      COARSE = 3*POW2( 51 - BITS )
#ifdef COMPLEX_FIELD
      COARSE = COARSE*( 1.0D0, 1.0D0 )
#endif
      DO I = 1, N
         SLICE( I ) = ( REST( I ) + COARSE ) - COARSE
         REST( I ) = REST( I ) - SLICE( I )
      END DO
      END
