#include "mateq.h"
      SUBROUTINE ACTING_SIDES( TASK, UNKNOWN, K, SIDES )
*
*     The SIDES of the left and of the right record that act on UNKNOWN
*     number K of a TASK, as xLEAVE takes them; or else on its right side
*     number K, as xENTER does.
*
      IMPLICIT NONE
      LOGICAL            UNKNOWN
      INTEGER            TASK, K, SIDES( 2 )
*
      IF( TASK.NE.COUPLED_PAIR .AND. TASK.NE.DUAL_PAIR ) THEN
         SIDES( 1 ) = ROW_SIDE
         IF( UNKNOWN ) SIDES( 1 ) = COLUMN_SIDE
         SIDES( 2 ) = SIDES( 1 )
      ELSE IF( UNKNOWN.EQV.TASK.EQ.DUAL_PAIR ) THEN
         SIDES( 1 ) = ROW_SIDE
         SIDES( 2 ) = COLUMN_SIDE
      ELSE
         SIDES( 1 ) = -ROW_SIDE
         IF( K.EQ.1 ) SIDES( 1 ) = COLUMN_SIDE
         SIDES( 2 ) = -SIDES( 1 )
      END IF
      END
