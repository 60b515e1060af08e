#include "symbols.h"
      SUBROUTINE CENTRE( N, K )
*
*     Adds to N integers the one that puts the middle of their range at 0.
*
      IMPLICIT NONE
      INTEGER            N, K( N )
*
      INTEGER            I, MIDDLE
*
      MIDDLE = ( MAXVAL( K ) + MINVAL( K ) ) / 2
      DO I = 1, N
         K( I ) = K( I ) - MIDDLE
      END DO
      END
