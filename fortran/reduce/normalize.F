#include "mateq.h"
      SUBROUTINE xNORMALIZE( N, LAST, OPTIONS, FORM, NOTES )
*
*     Notes the sizes of FORM( :, :, 1:LAST ), and takes an even power of
*     two out of any that is too large or too small to multiply safely.
*     A stiff matrix is centred between its largest entry and its
*     smallest diagonal one, so that neither end is lost.
*
      IMPLICIT NONE
      INTEGER            N, LAST, OPTIONS, NOTES( * )
      SCALAR             FORM( N, N, * )
*
      INTEGER            CEILING, I, K, LOW, SHIFT, TOP, xMAGNITUDE
*
      CEILING = 400
      IF( IAND( OPTIONS, ONE_SIDED ).NE.0 ) CEILING = 998
      DO K = 1, LAST
         TOP = xMAGNITUDE( N, N, FORM( 1, 1, K ), N )
         IF( ABS( TOP ).GT.SAFE_RANGE .AND. TOP.NE.NO_EXPONENT ) THEN
            LOW = TOP
            DO I = 1, N
               IF( FORM( I, I, K ).NE.ZERO ) LOW = MIN( LOW,
     $            EXPONENT( ABS1( FORM( I, I, K ) ) ) )
            END DO
            SHIFT = 2*( MAX( ( TOP + LOW ) / 2, TOP - CEILING ) / 2 )
            CALL xSHIFT( N, N, FORM( 1, 1, K ), N, -SHIFT )
            NOTES( SHIFT_OF( K ) ) = NOTES( SHIFT_OF( K ) ) + SHIFT
            TOP = TOP - SHIFT
         END IF
         NOTES( SIZE_OF( K ) ) = TOP
      END DO
      END
