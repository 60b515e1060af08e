#include "mateq.h"
      SUBROUTINE xHESSENBERG_MULTIPLY( M, N, H, LDH, X, LDX, BETA, Y,
     $                                 LDY )
*
*     Y := H X + BETA Y, where H is upper Hessenberg of order M, with
*     zeros stored below, and X is M x N.
*
*     Cost: M**2 N, in xGEMM.
*
      IMPLICIT NONE
      INTEGER            M, N, LDH, LDX, LDY
      SCALAR             H( LDH, * ), X( LDX, * ), BETA, Y( LDY, * )
*
      INTEGER            STRIP
      PARAMETER          ( STRIP = 128 )
      INTEGER            I, K
*
      DO I = 1, M, STRIP
         K = MAX( 1, I - 1 )
         CALL xGEMM( 'N', 'N', MIN( STRIP, M-I+1 ), N, M - K + 1, ONE,
     $               H( I, K ), LDH, X( K, 1 ), LDX, BETA, Y( I, 1 ),
     $               LDY )
      END DO
      END
