#include "mateq.h"
      SUBROUTINE HAMMARLING_PAIR( DISCRETE, S, T, B, U, G, STABLE )
*
*     The factor U and the 4 x 4 matrix G = [ M N; K L ] of xHAMMARLING
*     for a real 2 x 2 block with complex eigenvalues, if it is STABLE.
*     T is upper triangular and B is 2 x 2.  S and B are destroyed.
*
*     NORMAL_PAIR gives a wide factor Y = U W, where W has orthonormal
*     rows.  Then  M = W PHI W'  and  N = NU W1.  U is never inverted,
*     so a block that is nearly uncontrollable does no harm.
*
      IMPLICIT NONE
      LOGICAL            DISCRETE, STABLE
      DOUBLE PRECISION   S( 2, 2 ), T( 2, 2 ), B( 2, 2 ), U( 2, 2 ),
     $                   G( 4, 4 )
*
      INTEGER            I, J, K, FIRST
      DOUBLE PRECISION   C, CL, CR, NU, R, SL, SN, SR, D( 2 ), SIZE( 2 )
      DOUBLE PRECISION   PHI( 2, 2 ), W( 4, 4 ), Y( 2, 4 ), ROWS( 2, 4 )
*
*     With T diagonal, dividing by it errs only entry by entry.
*
      CALL DLASV2( T( 1, 1 ), T( 1, 2 ), T( 2, 2 ), D( 2 ), D( 1 ), SR,
     $             CR, SL, CL )
      CALL DROT( 2, S( 1, 1 ), 2, S( 2, 1 ), 2, CL, SL )
      CALL DROT( 2, B( 1, 1 ), 2, B( 2, 1 ), 2, CL, SL )
      CALL DROT( 2, S( 1, 1 ), 1, S( 1, 2 ), 1, CR, SR )
      DO J = 1, 2
         DO I = 1, 2
            S( I, J ) = S( I, J ) / D( I )
            B( I, J ) = B( I, J ) / D( I )
         END DO
      END DO
      CALL NORMAL_PAIR( DISCRETE, S, B, Y, PHI, NU, STABLE )
      IF( .NOT.STABLE ) RETURN
*
*     The larger row of T Y goes first.  If U is nearly singular, only
*     the second row of W is then in doubt, and it meets the small
*     column of U.
*
      DO I = 1, 2
         SIZE( I ) = ABS( D( I ) )*( ABS( Y( I, 1 ) ) + ABS( Y( I, 2 ) )
     $               + ABS( Y( I, 3 ) ) + ABS( Y( I, 4 ) ) )
      END DO
      FIRST = 1
      IF( SIZE( 2 ).GT.SIZE( 1 ) ) FIRST = 2
      DO J = 1, 4
         ROWS( 1, J ) = Y( FIRST, J )
         ROWS( 2, J ) = Y( 3-FIRST, J )
      END DO
      CALL COMPLETE_BASIS( ROWS, W )
      DO J = 1, 2
         DO I = 1, 2
            U( I, J ) = 0
            ROWS( I, J ) = 0
            ROWS( I, J+2 ) = NU*W( I, J )
            DO K = 1, 2
               U( I, J ) = U( I, J ) + Y( I, K )*W( J, K ) +
     $                     Y( I, K+2 )*W( J, K+2 )
               ROWS( I, J ) = ROWS( I, J ) + W( I, K )*
     $            ( PHI( 1, 1 )*W( J, K ) + PHI( 1, 2 )*W( J, K+2 ) ) +
     $            W( I, K+2 )*
     $            ( PHI( 2, 1 )*W( J, K ) + PHI( 2, 2 )*W( J, K+2 ) )
            END DO
         END DO
      END DO
*
*     ROWS is now [ M N ].
*
      IF( DISCRETE ) THEN
         CALL COMPLETE_BASIS( ROWS, G )
      ELSE
         DO J = 1, 2
            DO I = 1, 2
               G( I, J ) = ROWS( I, J )
               G( I, J+2 ) = ROWS( I, J+2 )
               G( I+2, J ) = -ROWS( J, I+2 )
               G( I+2, J+2 ) = 0
            END DO
            G( J+2, J+2 ) = 1
         END DO
      END IF
*
*     Back to the given basis, and U to upper triangular form.
*
      CALL DROT( 2, U( 1, 1 ), 2, U( 2, 1 ), 2, CR, -SR )
      CALL DLARTG( U( 2, 2 ), U( 2, 1 ), C, SN, R )
      CALL DROT( 2, U( 1, 2 ), 1, U( 1, 1 ), 1, C, SN )
      CALL DROT( 4, G( 1, 2 ), 1, G( 1, 1 ), 1, C, SN )
      CALL DROT( 4, G( 2, 1 ), 4, G( 1, 1 ), 4, C, SN )
      U( 2, 1 ) = 0
      END
