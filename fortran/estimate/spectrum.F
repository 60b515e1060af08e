#include "mateq.h"
      SUBROUTINE xSPECTRUM( N, FORM, NOTES, VALUES )
*
*     The eigenvalues of the pencil that a reduction stands for.  The columns
*     of VALUES are their real and imaginary parts, and the diagonal entry
*     beta >= 0 of a triangular T.  Where that is zero they are infinite,
*     and the first two columns hold alpha, which is zero too if the pencil
*     is singular.
*
      IMPLICIT NONE
      INTEGER            N, NOTES( * )
      SCALAR             FORM( * )
      DOUBLE PRECISION   VALUES( N, 3 )
*
      LOGICAL            REAL_PAIR
      INTEGER            I, K, POWER
*
      CALL xEIGENVALUES( N, NOTES( AT_T ).GT.0, FORM, VALUES,
     $                   REAL_PAIR )
      POWER = NOTES( SHIFT_OF( 1 ) ) - NOTES( SHIFT_OF( 2 ) )
      DO K = 1, 2
         DO I = 1, N
            IF( VALUES( I, 3 ).GT.0 ) VALUES( I, K ) =
     $         SCALE( VALUES( I, K ) / VALUES( I, 3 ), POWER )
         END DO
      END DO
      END
