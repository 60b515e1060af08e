#include "field.h"
#include "tiles.h"
      SUBROUTINE xADJOINT_PRODUCT( N, M, X, F, UNITS, Z, T, WORK,
     $                             IWORK )
*
*     Z( :, :, 1 ) + Z( :, :, 2 ) := ( X F )'  by xEXTENDED_PRODUCT, whose UNITS
*     and workspace these are, beside T.
*
      IMPLICIT NONE
      INTEGER            N, M, UNITS( N ), IWORK( * )
      SCALAR             X( N, N ), F( N, M ), Z( M, N, 2 ),
     $                   T( N, M, 2 ), WORK( * )
*
      INTEGER            PART
*
      T = ZERO
      CALL xEXTENDED_PRODUCT( N, M, N, X, X, .FALSE., F, UNITS, FULLY,
     $                        T, T( 1, 1, 2 ), N, WORK, IWORK )
      DO PART = 1, 2
         CALL xADJOINT_COPY( N, M, T( 1, 1, PART ), N, Z( 1, 1, PART ),
     $                       M )
      END DO
      END
