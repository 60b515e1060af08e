#include "field.h"
      SUBROUTINE xJITTER( N, STREAM, ULPS, A, WORK )
*
*     Moves each entry of A by up to about so many ULPS, in a way that
*     depends only on the number STREAM.
*
*     Workspace: N reals.
*
      IMPLICIT NONE
      INTEGER            N, STREAM, ULPS
      SCALAR             A( N, N )
      DOUBLE PRECISION   WORK( N )
*
      INTEGER            I, J
      INTEGER*8          SEED
*
      SEED = 31415926*STREAM
      DO J = 1, N
         CALL NOISE( SEED, N, WORK )
         DO I = 1, N
            A( I, J ) = A( I, J ) + A( I, J )*( ULPS*EPS*WORK( I ) )
         END DO
      END DO
      END
