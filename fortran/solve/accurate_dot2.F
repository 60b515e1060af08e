#include "mateq.h"
      DOUBLE PRECISION FUNCTION ACCURATE_DOT2( A, B, C, D )
*
*     A B + C D  with a small relative error, however much cancels.
*     The rounding errors of the products are recovered as in Dekker
*     (1971), which needs a compiler that fuses no operations.
*
      IMPLICIT NONE
      DOUBLE PRECISION   A, B, C, D
*
      DOUBLE PRECISION   SPLITTER
      PARAMETER          ( SPLITTER = 2.0D0**27 + 1 )
      DOUBLE PRECISION   X, Y, HIGH, LOW, ERROR
      HIGH( X ) = ( SPLITTER*X ) - ( ( SPLITTER*X ) - X )
      LOW( X ) = X - HIGH( X )
      ERROR( X, Y ) = ( ( ( HIGH( X )*HIGH( Y ) - ( X*Y ) ) +
     $                HIGH( X )*LOW( Y ) ) + LOW( X )*HIGH( Y ) ) +
     $                LOW( X )*LOW( Y )
*
      ACCURATE_DOT2 = ( A*B + C*D ) + ( ERROR( A, B ) + ERROR( C, D ) )
      END
