#include "symbols.h"
#include "reduction.h"
      SUBROUTINE BALANCED_UNITS( TASK, UNKNOWN, K, M, N, NOTESL, NOTESR,
     $                           UNITS )
*
*     The exponents for the M rows and the N columns that take UNKNOWN
*     number K of a TASK, or else its right side number K, from the user's
*     units to those of two records.
*
      IMPLICIT NONE
      LOGICAL            UNKNOWN
      INTEGER            TASK, K, M, N, NOTESL( * ), NOTESR( * ),
     $                   UNITS( M+N )
*
      INTEGER            I, WAY, SIDES( 2 )
*
      CALL ACTING_SIDES( TASK, UNKNOWN, K, SIDES )
      WAY = 1
      IF( UNKNOWN ) WAY = -1
      DO I = 0, M - 1
         UNITS( NOTESL( ORDER_AT+I ) ) = SIGN( 1, WAY*SIDES( 1 ) )*
     $      NOTESL( SCALES_AT( ABS( SIDES( 1 ) ), M )+I )
      END DO
      DO I = 0, N - 1
         UNITS( M+NOTESR( ORDER_AT+I ) ) = SIGN( 1, WAY*SIDES( 2 ) )*
     $      NOTESR( SCALES_AT( ABS( SIDES( 2 ) ), N )+I )
      END DO
      END
