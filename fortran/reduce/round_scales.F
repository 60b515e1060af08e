#include "symbols.h"
      SUBROUTINE ROUND_SCALES( N, LOGS, EXPONENTS )
*
*     The exponents of the powers of two nearest to EXP( LOGS ), centred
*     on zero; all zero if the factors are too alike to matter.
*
      IMPLICIT NONE
      INTEGER            N, EXPONENTS( N )
      DOUBLE PRECISION   LOGS( N )
*
      INTEGER            I
      DOUBLE PRECISION   HIGH, LOW
*
      LOW = LOGS( 1 )
      HIGH = LOGS( 1 )
      DO I = 2, N
         LOW = MIN( LOW, LOGS( I ) )
         HIGH = MAX( HIGH, LOGS( I ) )
      END DO
      DO I = 1, N
         EXPONENTS( I ) = 0
         IF( HIGH-LOW.GT.LOG( 8.0D0 ) .AND. HIGH-LOW.LT.1.0D4 )
     $      EXPONENTS( I ) = NINT( ( LOGS( I ) - ( LOW + HIGH ) / 2 ) /
     $                             LOG( 2.0D0 ) )
      END DO
      END
