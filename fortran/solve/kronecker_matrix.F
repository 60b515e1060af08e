#include "mateq.h"
      SUBROUTINE KRONECKER_MATRIX( N, S, SECOND, PLUS, K, TOP )
*
*     The matrix of  X -> S1 X Sk' + PLUS S2 X Sl',  where k = SECOND and
*     l = 3 - k, for the upper triangle of a real symmetric X, by columns.
*     K returns it twice, and TOP its largest entry, for each of a GROUP.
*
      IMPLICIT NONE
      INTEGER            N, SECOND
      DOUBLE PRECISION   S( GROUP, N, N, 2 ), PLUS, TOP( GROUP ),
     $                   K( GROUP, ( N*( N+1 ) / 2 )**2, 2 )
*
      INTEGER            AT, I, J, L, P, Q
      DOUBLE PRECISION   ENTRY, HALF, F( GROUP, 4 )
*
      DO L = 1, GROUP
         TOP( L ) = 0
      END DO
      AT = 0
      DO Q = 1, N
         DO P = 1, Q
            HALF = 1
            IF( P.EQ.Q ) HALF = 0.5D0
            DO J = 1, N
               DO L = 1, GROUP
                  F( L, 1 ) = HALF*S( L, J, Q, SECOND )
                  F( L, 2 ) = HALF*S( L, J, P, SECOND )
                  F( L, 3 ) = HALF*PLUS*S( L, J, Q, 3-SECOND )
                  F( L, 4 ) = HALF*PLUS*S( L, J, P, 3-SECOND )
               END DO
               DO I = 1, J
                  AT = AT + 1
*GCC$ IVDEP
*GCC$ UNROLL 2
                  DO L = 1, GROUP
                     ENTRY = S( L, I, P, 1 )*F( L, 1 ) +
     $                       S( L, I, Q, 1 )*F( L, 2 ) +
     $                       ( S( L, I, P, 2 )*F( L, 3 ) +
     $                         S( L, I, Q, 2 )*F( L, 4 ) )
                     K( L, AT, 1 ) = ENTRY
                     K( L, AT, 2 ) = ENTRY
                     TOP( L ) = MAX( TOP( L ), ABS( ENTRY ) )
                  END DO
               END DO
            END DO
         END DO
      END DO
      END
