#include "mateq.h"
      SUBROUTINE xREFLECT_ROWS( M, N, V, TAU, C, LDC )
*
*     C := ( I - TAU v v' ) C  for an M x N matrix, and the V of xREFLECTOR.
*
*     Rows are taken in strips.  The first overlaps its neighbour, and so is
*     read before that and written after it.
*
      IMPLICIT NONE
      INTEGER            M, N, LDC
      SCALAR             V( M ), TAU, C( LDC, * )
*
      INTEGER            WIDTH, STRIP
      PARAMETER          ( WIDTH = 32, STRIP = 8 )
      INTEGER            DONE, I, J, TOP
      SCALAR             F, HEAD( STRIP ), S( WIDTH ), W( STRIP )
      DOUBLE PRECISION   LATER( STRIP )
      PARAMETER          ( LATER = [ 0, 1, 1, 1, 1, 1, 1, 1 ] )
*
      IF( TAU.EQ.ZERO ) RETURN
*
*     Not a MERGE: gfortran 12 vectorises a conditional load of complex
*     numbers wrongly.
*
      DO I = 1, MERGE( STRIP, 0, M.GE.STRIP )
         HEAD( I ) = TIMES( LATER( I ), V( I ) ) + ( 1-LATER( I ) )
      END DO
      DO DONE = 0, N - 1, WIDTH
         CALL xDOTS( M, MIN( WIDTH, N-DONE ), ONE, V, C( 1, DONE+1 ),
     $               LDC, S )
         DO J = DONE + 1, MIN( DONE+WIDTH, N )
            F = TAU*S( J-DONE )
            IF( M.LT.STRIP ) THEN
               C( 1, J ) = C( 1, J ) - F
*GCC$ NOVECTOR
               DO I = 2, M
                  C( I, J ) = C( I, J ) - F*V( I )
               END DO
               CYCLE
            END IF
*GCC$ UNROLL 4
            DO I = 1, STRIP
               W( I ) = C( I, J ) - F*HEAD( I )
            END DO
*GCC$ NOVECTOR
            DO TOP = MOD( M-1, STRIP ) + 1, M - STRIP, STRIP
*GCC$ UNROLL 4
               DO I = 1, STRIP
                  C( TOP+I, J ) = C( TOP+I, J ) - F*V( TOP+I )
               END DO
            END DO
*GCC$ UNROLL 4
            DO I = 1, STRIP
               C( I, J ) = W( I )
            END DO
         END DO
      END DO
      END
