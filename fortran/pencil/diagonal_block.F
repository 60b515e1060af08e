#include "mateq.h"
      SUBROUTINE xDIAGONAL_BLOCK( I1, I2, A, E, LD, WEIGHT, BLOCK )
*
*     Copies rows and columns I1 to I2 of A and of E, each times its
*     WEIGHT, to a BLOCK of order two.  One of order one is doubled.
*
      IMPLICIT NONE
      INTEGER            I1, I2, LD
      DOUBLE PRECISION   WEIGHT( 2 )
      SCALAR             A( LD, * ), E( LD, * ), BLOCK( 2, 2, 2 )
*
      BLOCK( 1, 1, 1 ) = WEIGHT( 1 )*A( I1, I1 )
      BLOCK( 2, 1, 1 ) = WEIGHT( 1 )*MERGE( A( I2, I1 ), ZERO, I2.GT.I1)
      BLOCK( 1, 2, 1 ) = WEIGHT( 1 )*MERGE( A( I1, I2 ), ZERO, I2.GT.I1)
      BLOCK( 2, 2, 1 ) = WEIGHT( 1 )*A( I2, I2 )
      BLOCK( 1, 1, 2 ) = WEIGHT( 2 )*E( I1, I1 )
      BLOCK( 2, 1, 2 ) = WEIGHT( 2 )*MERGE( E( I2, I1 ), ZERO, I2.GT.I1)
      BLOCK( 1, 2, 2 ) = WEIGHT( 2 )*MERGE( E( I1, I2 ), ZERO, I2.GT.I1)
      BLOCK( 2, 2, 2 ) = WEIGHT( 2 )*E( I2, I2 )
      END
