#include "field.h"
#include "reduction.h"
      SUBROUTINE xADJOINT_STACK( N, COUNT, SLOTS, FORM, NOTES )
*
*     xADJOINT_FORM for COUNT reductions.
*
      IMPLICIT NONE
      INTEGER            N, COUNT, SLOTS, NOTES( NOTES_LENGTH( N ), * )
      SCALAR             FORM( N, N, SLOTS, * )
*
      INTEGER            I
*
      DO I = 1, COUNT
         CALL xADJOINT_FORM( N, FORM( 1, 1, 1, I ), NOTES( 1, I ) )
      END DO
      END
