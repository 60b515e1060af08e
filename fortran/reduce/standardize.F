#include "mateq.h"
      SUBROUTINE STANDARDIZE( N, S, T, Q, Z, LD )
*
*     Brings the 2 x 2 diagonal blocks of the real block triangular
*     pencil (S, T) to LAPACK's standard form: triangular if their
*     eigenvalues are real, and otherwise with a diagonal block in T.
*     Q and Z take up the rotations.
*
      IMPLICIT NONE
      INTEGER            N, LD
      DOUBLE PRECISION   S( LD, * ), T( LD, * ), Q( LD, * ), Z( LD, * )
*
      INTEGER            J, K
      DOUBLE PRECISION   CL, CR, R, SL, SR, VALUES( 2, 3 )
*
      DO J = 1, N - 1
         K = J + 1
         IF( T( K, J ).NE.0 ) THEN
            CALL DLARTG( T( J, J ), T( K, J ), CL, SL, R )
            CALL DROT( N - J + 1, S( J, J ), LD, S( K, J ), LD, CL, SL )
            CALL DROT( N - J + 1, T( J, J ), LD, T( K, J ), LD, CL, SL )
            CALL DROT( N, Q( 1, J ), 1, Q( 1, K ), 1, CL, SL )
            T( K, J ) = 0
         END IF
         IF( S( K, J ).NE.0 ) THEN
            CALL DLAGV2( S( J, J ), LD, T( J, J ), LD, VALUES( 1, 1 ),
     $                   VALUES( 1, 2 ), VALUES( 1, 3 ), CL, SL, CR,
     $                   SR )
            IF( K.LT.N ) THEN
               CALL DROT( N-K, S( J, K+1 ), LD, S( K, K+1 ), LD, CL, SL)
               CALL DROT( N-K, T( J, K+1 ), LD, T( K, K+1 ), LD, CL, SL)
            END IF
            CALL DROT( J - 1, S( 1, J ), 1, S( 1, K ), 1, CR, SR )
            CALL DROT( J - 1, T( 1, J ), 1, T( 1, K ), 1, CR, SR )
            CALL DROT( N, Q( 1, J ), 1, Q( 1, K ), 1, CL, SL )
            CALL DROT( N, Z( 1, J ), 1, Z( 1, K ), 1, CR, SR )
         END IF
      END DO
      END
