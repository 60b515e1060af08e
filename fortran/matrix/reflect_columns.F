#include "field.h"
      SUBROUTINE xREFLECT_COLUMNS( M, N, V, TAU, C, LDC )
*
*     C := C ( I - TAU v v' )  for an M x N matrix, and the V of xREFLECTOR.
*
      IMPLICIT NONE
      INTEGER            M, N, LDC
      SCALAR             V( N ), TAU, C( LDC, * )
*
      INTEGER            STRIP
      PARAMETER          ( STRIP = 64 )
      INTEGER            I, J, ROWS, TOP
      SCALAR             W( STRIP )
*
      DO TOP = 0, MERGE( M - 1, -1, TAU.NE.ZERO ), STRIP
         ROWS = MIN( STRIP, M - TOP )
         DO I = 1, ROWS
            W( I ) = C( TOP+I, 1 )
         END DO
         DO J = 2, N
            DO I = 1, ROWS
               W( I ) = W( I ) + C( TOP+I, J )*V( J )
            END DO
         END DO
         DO I = 1, ROWS
            W( I ) = TAU*W( I )
            C( TOP+I, 1 ) = C( TOP+I, 1 ) - W( I )
         END DO
         DO J = 2, N
            DO I = 1, ROWS
               C( TOP+I, J ) = C( TOP+I, J ) - W( I )*CONJ( V( J ) )
            END DO
         END DO
      END DO
      END
