#include "mateq.h"
      SUBROUTINE REVERSE_NOTES( N, NOTES )
*
*     Notes that the order of the rows and columns has been reversed.
*
      IMPLICIT NONE
      INTEGER            N, NOTES( * )
*
      INTEGER            AT, I, KEPT
*
      DO AT = ORDER_AT, SCALES_AT( COLUMN_SIDE, N ), N
         DO I = 0, N / 2 - 1
            KEPT = NOTES( AT+I )
            NOTES( AT+I ) = NOTES( AT+N-1-I )
            NOTES( AT+N-1-I ) = KEPT
         END DO
      END DO
      NOTES( PERMUTED ) = 1
      END
