#include "record.h"
#include "equation.h"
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
         SIDES( 1 ) = MERGE( COLUMN_SIDE, ROW_SIDE, UNKNOWN )
         SIDES( 2 ) = SIDES( 1 )
      ELSE IF( UNKNOWN.EQV.TASK.EQ.DUAL_PAIR ) THEN
         SIDES( 1 ) = ROW_SIDE
         SIDES( 2 ) = COLUMN_SIDE
      ELSE
         SIDES( 1 ) = MERGE( COLUMN_SIDE, -ROW_SIDE, K.EQ.1 )
         SIDES( 2 ) = -SIDES( 1 )
      END IF
      END
