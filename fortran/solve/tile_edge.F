#include "mateq.h"
      INTEGER FUNCTION xTILE_EDGE( N, S, LDS, COUNT, K )
*
*     The first index of part K when the quasitriangular S of order N is
*     cut into COUNT nearly equal parts; N + 1 for K = COUNT + 1.  Edges
*     fall after multiples of eight, or one earlier to keep a 2 x 2 block
*     whole.
*
      IMPLICIT NONE
      INTEGER            N, LDS, COUNT, K
      SCALAR             S( LDS, * )
*
      INTEGER            I
*
      IF( K.GT.COUNT ) THEN
         I = N + 1
      ELSE
         I = 1 + 8*( ( ( N+7 ) / 8*( K-1 ) ) / COUNT )
         IF( I.GT.1 ) THEN
            IF( S( I, I-1 ).NE.ZERO ) I = I - 1
         END IF
      END IF
      xTILE_EDGE = I
      END
