#include "mateq.h"
      SUBROUTINE APPLY_ELIMINATION( N, K, PIVOTS, RECIPROCALS, C, X )
*
*     X := the solutions for the right sides C, which are destroyed, with a
*     GROUP of matrices from ELIMINATE.
*
      IMPLICIT NONE
      INTEGER            N, PIVOTS( GROUP, N )
      DOUBLE PRECISION   K( GROUP, N, N ), RECIPROCALS( GROUP, N ),
     $                   C( GROUP, N ), X( GROUP, N )
*
      INTEGER            I, J, L
      DOUBLE PRECISION   TOP( GROUP )
*
      DO J = 1, N
         DO L = 1, GROUP
            TOP( L ) = C( L, PIVOTS( L, J ) )
         END DO
         DO I = 1, N
            DO L = 1, GROUP
               C( L, I ) = C( L, I ) - TOP( L )*K( L, I, J )
            END DO
         END DO
      END DO
*GCC$ NOVECTOR
      DO J = 1, N
         DO L = 1, GROUP
            X( L, J ) = C( L, PIVOTS( L, J ) )*RECIPROCALS( L, J )
         END DO
      END DO
      END
