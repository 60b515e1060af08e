#include "symbols.h"
#include "riccati.h"
      SUBROUTINE READ_POLES( N, KIND, VALUES, POLES, GAP, SIZE )
*
*     From the xSPECTRUM of the adjoint of a closed loop: its POLES, in ascending
*     order of their real and then their imaginary parts; their least POLE_GAP;
*     and the SIZE against which that counts, which is positive.
*
      IMPLICIT NONE
      INTEGER            N, KIND
      DOUBLE PRECISION   VALUES( N, 3 ), GAP, SIZE
      COMPLEX*16         POLES( N )
*
      INTEGER            I, J
      DOUBLE PRECISION   IM, RE, POLE_GAP
*
      GAP = HUGE( GAP )
      SIZE = MERGE( 1.0D0, TINY( SIZE ), SAMPLED )
      DO I = 1, N
         RE = VALUES( I, 1 )
         IM = 0 - VALUES( I, 2 )
         GAP = MIN( GAP, POLE_GAP( KIND, RE, IM, VALUES( I, 3 ) ) )
         IF( .NOT.SAMPLED ) SIZE = MAX( SIZE, ABS( RE ), ABS( IM ) )
         DO J = I, 2, -1
            IF( DBLE( POLES( J-1 ) ).LT.RE .OR. DBLE( POLES( J-1 ) )
     $          .EQ.RE .AND. DIMAG( POLES( J-1 ) ).LE.IM ) EXIT
            POLES( J ) = POLES( J-1 )
         END DO
         POLES( J ) = DCMPLX( RE, IM )
      END DO
      END
