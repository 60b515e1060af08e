#include "mateq.h"
      SUBROUTINE SIDE_SCALES( N, NOTES, SIDE, EXPONENTS, SCALED )
*
*     The exponents of the balancing on one SIDE of a reduction, of its
*     inverse if SIDE is negative, or zeros for NO_SIDE.  SCALED is set
*     if they are not all zero, and is left alone otherwise.
*
      IMPLICIT NONE
      LOGICAL            SCALED
      INTEGER            N, NOTES( * ), SIDE, EXPONENTS( N )
*
      INTEGER            I
*
      DO I = 1, N
         EXPONENTS( I ) = 0
         IF( SIDE.NE.NO_SIDE ) EXPONENTS( I ) = SIGN( 1, SIDE )*
     $      NOTES( SCALES_AT( ABS( SIDE ), N )+I-1 )
         SCALED = SCALED .OR. EXPONENTS( I ).NE.0
      END DO
      END
