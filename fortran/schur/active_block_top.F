#include "mateq.h"
      INTEGER FUNCTION xACTIVE_BLOCK_TOP( KBOT, H, LDH )
*
*     First row of the unreduced block of the Hessenberg matrix H that
*     ends in row KBOT. The negligible subdiagonal entry that bounds
*     the block is overwritten by zero.
*
*     An entry is negligible if it is small beside its diagonal
*     neighbours and if dropping it hardly moves the eigenvalue below
*     it, however small that is (Ahues and Tisseur). The second
*     condition is what keeps graded matrices accurate.
*
      IMPLICIT NONE
      INTEGER            KBOT, LDH
      SCALAR             H( LDH, * )
*
      DOUBLE PRECISION   ULP, SMALL
      PARAMETER          ( ULP = 2.0D0**( -52 ),
     $                   SMALL = 2.0D0**( -970 ) )
      INTEGER            K
      DOUBLE PRECISION   ABOVE, BELOW, CORNER, GAP, NEARBY, S
*
      DO K = KBOT, 2, -1
         BELOW = ABS1( H( K, K-1 ) )
         IF( BELOW.LE.SMALL ) EXIT
         CORNER = ABS1( H( K, K ) )
         NEARBY = ABS1( H( K-1, K-1 ) ) + CORNER
         IF( NEARBY.EQ.0 ) THEN
            NEARBY = ABS1( H( K-1, MAX( K-2, 1 ) ) )
            IF( K.LT.KBOT ) NEARBY = NEARBY + ABS1( H( K+1, K ) )
         END IF
         IF( BELOW.LE.ULP*NEARBY ) THEN
*           BELOW*ABOVE <= ULP*CORNER*GAP, in a form that stays in range
            ABOVE = ABS1( H( K-1, K ) )
            GAP = ABS1( H( K-1, K-1 )-H( K, K ) )
            S = MAX( BELOW, ABOVE ) + MAX( CORNER, GAP )
            IF( MIN( BELOW, ABOVE )*( MAX( BELOW, ABOVE ) / S ).LE.
     $          MAX( SMALL, ULP*MIN( CORNER, GAP )*
     $          ( MAX( CORNER, GAP ) / S ) ) ) EXIT
         END IF
      END DO
      IF( K.GT.1 ) H( K, K-1 ) = 0
      xACTIVE_BLOCK_TOP = K
      END
