#include "mateq.h"
      SUBROUTINE xTILE_BLOCKS( N, AT, WEIGHT, A, LDA, COUNT, EDGE,
     $                         BLOCK )
*
*     Cuts the diagonal of two quasitriangular tiles of order N into
*     COUNT blocks and copies them out.  Tile K is WEIGHT( K ) times
*     A( :, :, AT( K ) ), or times the identity if AT( K ) = 0.  Block I
*     covers EDGE( I ) to EDGE( I+1 ) - 1.
*
*     Every block is given order two, so that the solvers have a single
*     case: neighbouring eigenvalues are paired in a triangular block,
*     and one that is left over is doubled.  A block diagonal A keeps its pairs.
*
      IMPLICIT NONE
      INTEGER            N, AT( 2 ), LDA, COUNT, EDGE( * )
      DOUBLE PRECISION   WEIGHT( 2 )
      SCALAR             A( LDA, LDA, * ), BLOCK( 2, 2, 2, * )
*
      INTEGER            I1, I2, K, S
*
      COUNT = 0
      I1 = 1
      DO WHILE( I1.LE.N )
         I2 = MIN( I1 + 1, N )
         IF( I2.LT.N ) THEN
            IF( A( I2+1, I2, 1 ).NE.ZERO ) I2 = I1
            IF( A( I1, I1+1, 1 ).EQ.ZERO .AND. A( I1+1, I1, 1 ).EQ.ZERO
     $          .AND. A( I1+1, I1+2, 1 ).NE.ZERO ) I2 = I1
         END IF
         COUNT = COUNT + 1
         EDGE( COUNT ) = I1
         DO K = 1, 2
            S = AT( K )
            BLOCK( 1, 1, K, COUNT ) = WEIGHT( K )
            BLOCK( 2, 1, K, COUNT ) = ZERO
            BLOCK( 1, 2, K, COUNT ) = ZERO
            BLOCK( 2, 2, K, COUNT ) = WEIGHT( K )
            IF( S.GT.0 ) THEN
               BLOCK( 1, 1, K, COUNT ) = WEIGHT( K )*A( I1, I1, S )
               BLOCK( 2, 2, K, COUNT ) = WEIGHT( K )*A( I2, I2, S )
            END IF
            IF( S.GT.0 .AND. I2.GT.I1 ) THEN
               BLOCK( 2, 1, K, COUNT ) = WEIGHT( K )*A( I2, I1, S )
               BLOCK( 1, 2, K, COUNT ) = WEIGHT( K )*A( I1, I2, S )
            END IF
         END DO
         I1 = I2 + 1
      END DO
      EDGE( COUNT+1 ) = N + 1
      END
