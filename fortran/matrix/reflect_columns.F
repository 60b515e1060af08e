#include "mateq.h"
      SUBROUTINE xREFLECT_COLUMNS( M, N, V, TAU, C, LDC )
*
*     C := C ( I - TAU v v' )  for an M x N matrix, and the V of xREFLECTOR.
*
*     A strip of rows keeps its sums in registers.  The last strip overlaps
*     its neighbour, where it subtracts zeros.
*
      IMPLICIT NONE
      INTEGER            M, N, LDC
      SCALAR             V( N ), TAU, C( LDC, * )
*
      INTEGER            STRIP
      PARAMETER          ( STRIP = 8 )
      INTEGER            DONE, I, J, TOP
      SCALAR             F, W( STRIP )
      DOUBLE PRECISION   FRESH( 1-STRIP:STRIP )
      DATA               FRESH / STRIP*0.0D0, STRIP*1.0D0 /
*
      IF( TAU.EQ.ZERO ) RETURN
      IF( M.LT.STRIP ) THEN
         DO I = 1, M
            F = C( I, 1 )
*GCC$ NOVECTOR
            DO J = 2, N
               F = F + C( I, J )*V( J )
            END DO
            F = TAU*F
            C( I, 1 ) = C( I, 1 ) - F
*GCC$ NOVECTOR
            DO J = 2, N
               C( I, J ) = C( I, J ) - F*CONJ( V( J ) )
            END DO
         END DO
         RETURN
      END IF
      DO DONE = 0, M - 1, STRIP
         TOP = MIN( DONE, M - STRIP )
*GCC$ UNROLL 4
         DO I = 1, STRIP
            W( I ) = C( TOP+I, 1 )
         END DO
*GCC$ NOVECTOR
         DO J = 2, N
*GCC$ UNROLL 4
            DO I = 1, STRIP
               W( I ) = W( I ) + C( TOP+I, J )*V( J )
            END DO
         END DO
*GCC$ UNROLL 4
         DO I = 1, STRIP
            W( I ) = TIMES( FRESH( TOP+I-DONE ), TAU*W( I ) )
            C( TOP+I, 1 ) = C( TOP+I, 1 ) - W( I )
         END DO
*GCC$ NOVECTOR
         DO J = 2, N
*GCC$ UNROLL 4
            DO I = 1, STRIP
               C( TOP+I, J ) = C( TOP+I, J ) - W( I )*CONJ( V( J ) )
            END DO
         END DO
      END DO
      END
