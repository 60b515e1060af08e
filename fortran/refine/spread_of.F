#include "field.h"
#include "record.h"
      INTEGER FUNCTION SPREAD_OF( M, N, UNITS, BALANCED_ONES )
*
*     The exponent of the ratio of the largest entries of an M x N matrix to
*     its smallest, if they are alike in UNITS and are seen in BALANCED_ONES.
*     A ZERO_LINE makes it large: it may stand for small entries that rounding
*     has wiped out.
*
      IMPLICIT NONE
      INTEGER            M, N, UNITS( M+N ), BALANCED_ONES( M+N )
*
      INTEGER            HIGH, I, LOW, SIDE, ZEROS
*
      SPREAD_OF = 0
      DO SIDE = 1, 2
         HIGH = -ZERO_LINE
         LOW = ZERO_LINE
         ZEROS = 0
         DO I = MERGE( 1, M+1, SIDE.EQ.1 ), MERGE( M, M+N, SIDE.EQ.1 )
            IF( UNITS( I ).EQ.ZERO_LINE ) THEN
               ZEROS = DIGITS( EPS )
            ELSE
               HIGH = MAX( HIGH, UNITS( I ) - BALANCED_ONES( I ) )
               LOW = MIN( LOW, UNITS( I ) - BALANCED_ONES( I ) )
            END IF
         END DO
         IF( HIGH.GE.LOW ) SPREAD_OF = SPREAD_OF + HIGH - LOW + ZEROS
      END DO
      END
