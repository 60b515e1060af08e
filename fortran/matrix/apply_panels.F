#include "field.h"
#include "tiles.h"
      SUBROUTINE xAPPLY_PANELS( SIDE, OP, M, N, K, NB, V, LDV, T, C,
     $                          LDC, WORK )
*
*     xGEMQRT, for K reflectors in panels of NB and an M x N matrix C.  C may
*     be taken IN_STRIPS, whose products the BLAS leaves to its caller.
*
*     Workspace: NB N if SIDE = 'L', and otherwise NB M.
*
      IMPLICIT NONE
      CHARACTER          SIDE, OP
      INTEGER            M, N, K, NB, LDV, LDC
      SCALAR             V( LDV, * ), T( * ), C( LDC, * ), WORK( * )
*
      LOGICAL            LEFT
      INTEGER            I, INFO, L, LINES, WIDTH, IS_CONFINED
*
      LEFT = SIDE.EQ.'L'
      LINES = MERGE( N, M, LEFT )
      WIDTH = MAX( 1, LINES )
      IF( IN_STRIPS( MERGE( M, N, LEFT ) ) ) WIDTH = STRIP_FOR( NB )
      DO I = 1, LINES, WIDTH
         L = MIN( WIDTH, LINES + 1 - I )
         CALL xGEMQRT( SIDE, OP, MERGE( M, L, LEFT ),
     $                 MERGE( L, N, LEFT ), K, MIN( NB, K ), V, LDV, T,
     $                 NB, C( MERGE( 1, I, LEFT ),
     $                 MERGE( I, 1, LEFT ) ), LDC, WORK, INFO )
      END DO
      END
