#include "symbols.h"
      SUBROUTINE CLEAR( N, K )
*
*     Sets N integers to zero.
*
      IMPLICIT NONE
      INTEGER            N, K( * )
*
      INTEGER            I
*
      DO I = 1, N
         K( I ) = 0
      END DO
      END
