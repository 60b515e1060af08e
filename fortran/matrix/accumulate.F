#include "mateq.h"
      SUBROUTINE xACCUMULATE( N, SIGN, T, HIGH, LOW )
*
*     HIGH + LOW := HIGH + LOW + SIGN T for N entries, with the rounding
*     error of each sum going to LOW (Knuth's two-sum).  SIGN is +-1.
*
      IMPLICIT NONE
      INTEGER            N
      SCALAR             SIGN, T( N ), HIGH( N ), LOW( N )
*
      INTEGER            I
      SCALAR             PART, SUM, TERM
*
      DO I = 1, N
         TERM = DBLE( SIGN )*T( I )
         SUM = HIGH( I ) + TERM
         PART = SUM - HIGH( I )
         LOW( I ) = LOW( I ) + ( ( HIGH( I ) - ( SUM - PART ) ) +
     $                           ( TERM - PART ) )
         HIGH( I ) = SUM
      END DO
      END
