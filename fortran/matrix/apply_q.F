#include "field.h"
#include "tiles.h"
      SUBROUTINE xAPPLY_Q( OP, N, V, LDV, T, C, LDC, WORK )
*
*     C := op( Q ) C  for the square Q that xQR has left in V and T, where
*     OP is 'N' or ADJOINT.
*
*     Workspace: QR_WIDTH( N ) N.
*
      IMPLICIT NONE
      CHARACTER          OP
      INTEGER            N, LDV, LDC
      SCALAR             V( LDV, * ), T( * ), C( LDC, * ), WORK( * )
*
      INTEGER            INFO, NB
*
      NB = QR_WIDTH( N )
      IF( NB.EQ.1 ) THEN
         CALL xAPPLY_REFLECTORS( OP, N, N, V, LDV, T, C, LDC )
      ELSE
         CALL xGEMQRT( 'L', OP, N, N, N, NB, V, LDV, T, NB, C, LDC,
     $                 WORK, INFO )
      END IF
      END
