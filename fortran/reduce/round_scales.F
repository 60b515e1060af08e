#include "mateq.h"
      SUBROUTINE ROUND_SCALES( N, LOGS, EXPONENTS )
*
*     The exponents of the powers of two nearest to EXP( LOGS ), centred
*     on zero; all zero if the factors are too alike to matter.
*
      IMPLICIT NONE
      INTEGER            N, EXPONENTS( N )
      DOUBLE PRECISION   LOGS( N )
*
      DOUBLE PRECISION   HIGH, LOW
*
      LOW = MINVAL( LOGS )
      HIGH = MAXVAL( LOGS )
      EXPONENTS = 0
      IF( HIGH-LOW.GT.LOG( 8.0D0 ) .AND. HIGH-LOW.LT.1.0D4 )
     $   EXPONENTS = NINT( ( LOGS - ( LOW + HIGH ) / 2 ) / LOG( 2D0 ) )
      END
