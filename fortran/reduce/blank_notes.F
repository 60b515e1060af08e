#include "mateq.h"
      SUBROUTINE BLANK_NOTES( N, NOTES )
*
*     The notes of a triangular matrix to which nothing has been done.
*
      IMPLICIT NONE
      INTEGER            N, NOTES( * )
*
      INTEGER            I
*
      NOTES( 1:NOTES_LENGTH( N ) ) = 0
      DO I = 1, N
         NOTES( ORDER_AT+I-1 ) = I
      END DO
      NOTES( STRUCTURE ) = TRIANGULAR
      NOTES( BAND ) = N
      END
