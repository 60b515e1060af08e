#include "mateq.h"
      SUBROUTINE xLOWER_SYLVESTER( N, BELOW, A, E, LD, W, SOLVED )
*
*     Solves the part below the block diagonal of
*
*         S X + Y' S = A,     T X + Y' T = E,
*
*     for X and Y' that are zero elsewhere.  That part begins in column J
*     at row BELOW( J ), and S and T are A and E without it.  X is returned
*     in that part of W, and Y in its mirror image, APART columns further
*     on.  The rest of W is arbitrary.  Nothing is SOLVED if an entry is too
*     large for a correction, or not finite.
*
*     Cost: 4/3 N**3, nearly all in xGEMM.
*
      IMPLICIT NONE
      LOGICAL            SOLVED
      INTEGER            N, BELOW( N ), LD
      SCALAR             A( LD, * ), E( LD, * ), W( N, N+APART )
*
      INTEGER            I1, I2, J1, J2, M, NB
      DOUBLE PRECISION   WEIGHT( 2 ), xFROBENIUS
*
      WEIGHT( 1 ) = 1 / MAX( xFROBENIUS( N, N, A, LD ), TINY( 1.0D0 ) )
      WEIGHT( 2 ) = 1 / MAX( xFROBENIUS( N, N, E, LD ), TINY( 1.0D0 ) )
      J1 = 1
      DO WHILE( J1.LE.N )
         J2 = BELOW( MIN( N, J1 + LOWER_TILE_ORDER - 1 ) ) - 1
         NB = J2 - J1 + 1
         M = N - J1 + 1
*
*        X overwrites the first right side, and Y the adjoint of the second.
*
         CALL xLACPY( 'F', M, NB, A( J1, J1 ), LD, W( J1, J1 ), N )
         CALL xADJOINT_COPY( M, NB, E( J1, J1 ), LD, W( J1, APART+J1 ),
     $                       N )
         CALL xGEMM( 'C', 'N', M, NB, J1 - 1, -ONE, W( 1, APART+J1 ), N,
     $               A( 1, J1 ), LD, ONE, W( J1, J1 ), N )
         CALL xGEMM( 'C', 'N', NB, M, J1 - 1, -ONE, E( 1, J1 ), LD,
     $               W( 1, APART+J1 ), N, ONE, W( J1, APART+J1 ), N )
         I2 = N
         DO WHILE( I2.GT.J2 )
            I1 = BELOW( MAX( J2, I2 - LOWER_TILE_ORDER ) )
            M = I2 - I1 + 1
            CALL xLOWER_TILE( N, BELOW, A, E, LD, WEIGHT, W, I1, I2, J1,
     $                        J2, SOLVED )
            IF( .NOT.SOLVED ) RETURN
            CALL xGEMM( 'N', 'N', I1 - J1, NB, M, -ONE, A( J1, I1 ), LD,
     $                  W( I1, J1 ), N, ONE, W( J1, J1 ), N )
            CALL xGEMM( 'C', 'C', NB, I1 - J1, M, -ONE, W( I1, J1 ), N,
     $                  E( J1, I1 ), LD, ONE, W( J1, APART+J1 ), N )
            I2 = I1 - 1
         END DO
         CALL xLOWER_TILE( N, BELOW, A, E, LD, WEIGHT, W, J1, J2, J1,
     $                     J2, SOLVED )
         IF( .NOT.SOLVED ) RETURN
         J1 = J2 + 1
      END DO
      END
