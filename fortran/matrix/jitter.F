#include "field.h"
      SUBROUTINE xJITTER( N, FIRST, LAST, STREAM, ULPS, A, WORK )
*
*     Moves each entry of A, the columns FIRST to LAST of a matrix, by up to
*     about so many ULPS, in a way that depends only on the number STREAM.
*
*     Workspace: N reals.
*
      IMPLICIT NONE
      INTEGER            N, FIRST, LAST, STREAM, ULPS
      SCALAR             A( N, FIRST:LAST )
      DOUBLE PRECISION   WORK( N )
*
      INTEGER            I, J
      INTEGER*8          SEED
*
      SEED = 31415926*STREAM
      DO J = 1, LAST
         CALL NOISE( SEED, N, WORK )
         DO I = 1, MERGE( N, 0, J.GE.FIRST )
            A( I, J ) = A( I, J ) + A( I, J )*( ULPS*EPS*WORK( I ) )
         END DO
      END DO
      END
