#include "mateq.h"
      SUBROUTINE xEIGENVALUES( N, PENCIL, S, EIGS, REAL_PAIR )
*
*     The eigenvalues alpha / beta of the quasitriangular S( :, :, 1 ),
*     or of the PENCIL S( :, :, 1:2 ).  The columns of EIGS are the real
*     and imaginary parts of alpha, and beta >= 0; they have the size of
*     the diagonal entries of a triangular form.  REAL_PAIR tells whether
*     some 2 x 2 block has real eigenvalues.
*
      IMPLICIT NONE
      LOGICAL            PENCIL, REAL_PAIR
      INTEGER            N
      SCALAR             S( N, N, * )
      DOUBLE PRECISION   EIGS( N, 3 )
*
      INTEGER            J
      COMPLEX*16         ALPHA
#ifndef COMPLEX_FIELD
      INTEGER            I
      DOUBLE PRECISION   BETA, CL, CR, SL, SR, A( 2, 2 ), E( 2, 2 )
#endif
*
      REAL_PAIR = .FALSE.
      DO J = 1, N
         ALPHA = S( J, J, 1 )
         EIGS( J, 3 ) = 1
         IF( PENCIL ) THEN
            EIGS( J, 3 ) = ABS( S( J, J, 2 ) )
            IF( EIGS( J, 3 ).GT.0 ) ALPHA = ALPHA*
     $         ( CONJ( S( J, J, 2 ) ) / EIGS( J, 3 ) )
         END IF
         EIGS( J, 1 ) = DBLE( ALPHA )
         EIGS( J, 2 ) = DIMAG( ALPHA )
      END DO
#ifndef COMPLEX_FIELD
      DO J = 1, N - 1
         IF( S( J+1, J, 1 ).EQ.0 ) CYCLE
         A = S( J:J+1, J:J+1, 1 )
         IF( PENCIL ) THEN
            BETA = SQRT( EIGS( J, 3 ) )*SQRT( EIGS( J+1, 3 ) )
            E = S( J:J+1, J:J+1, 2 )
            CALL DLAGV2( A, 2, E, 2, EIGS( J, 1 ), EIGS( J, 2 ),
     $                   EIGS( J, 3 ), CL, SL, CR, SR )
            DO I = J, J + 1
               CL = SIGN( 1.0D0, EIGS( I, 3 ) )
               IF( EIGS( I, 2 ).NE.0 ) CL = BETA / EIGS( I, 3 )
               EIGS( I, : ) = CL*EIGS( I, : )
            END DO
         ELSE
            CALL STANDARD_PAIR( A( 1, 1 ), A( 1, 2 ), A( 2, 1 ),
     $                   A( 2, 2 ), EIGS( J, 1 ), EIGS( J, 2 ), CL, SL )
         END IF
         REAL_PAIR = REAL_PAIR .OR. EIGS( J, 2 ).EQ.0
      END DO
#endif
      END
