#include "mateq.h"
      SUBROUTINE xLOWER_BLOCK( SINGLE, L, R, Y, SHIFT )
*
*     xCOUPLED_BLOCK, at about a third of its cost, to the few digits that a
*     correction needs.  All blocks are multiples of I if SINGLE.
*
*     The Rp with the larger determinant eliminates Y2, and leaves
*     Lq Y1 - Lp Y1 M = Cq - Cp M  for  M = inv( Rp ) Rq.
*
      IMPLICIT NONE
      LOGICAL            SINGLE
      SCALAR             L( 2, 2, 2 ), R( 2, 2, 2 ), Y( 2, 2, 2 )
      INTEGER            SHIFT
*
      INTEGER            FIRST, P, Q
      SCALAR             C( 2, 2 ), DET( 2 ), INVERSE( 2, 2 ),
     $                   M( 2, 2 ), X( 2, 2 ), LEFT( 2, 2, 2 ),
     $                   RIGHT( 2, 2, 2 )
*
      SHIFT = 0
      IF( SINGLE ) THEN
         C( :, 1 ) = Y( 1, 1, : ) / ( L( 1, 1, 1 )*R( 1, 1, 2 ) -
     $                                L( 1, 1, 2 )*R( 1, 1, 1 ) )
         Y( :, :, 1 ) = C( 1, 1 )*R( 1, 1, 2 ) - C( 2, 1 )*R( 1, 1, 1 )
         Y( :, :, 2 ) = C( 2, 1 )*L( 1, 1, 1 ) - C( 1, 1 )*L( 1, 1, 2 )
         RETURN
      END IF
      DET = R( 1, 1, : )*R( 2, 2, : ) - R( 1, 2, : )*R( 2, 1, : )
      P = MERGE( 1, 2, ABS1( DET( 1 ) ).GT.ABS1( DET( 2 ) ) )
      Q = 3 - P
      INVERSE( :, 1 ) = [ R( 2, 2, P ), -R( 2, 1, P ) ]*( 1 / DET( P ) )
      INVERSE( :, 2 ) = [ -R( 1, 2, P ), R( 1, 1, P ) ]*( 1 / DET( P ) )
      M = MATMUL( INVERSE, R( :, :, Q ) )
      C = Y( :, :, P )
      X = Y( :, :, Q ) - MATMUL( C, M )
*
*     xBLOCK_SOLVE looks for a subdiagonal in its first term only.
*
      FIRST = MERGE( 1, 2, L( 2, 1, 1 ).NE.ZERO )
      LEFT( :, :, 1 ) = L( :, :, FIRST )
      LEFT( :, :, 2 ) = L( :, :, 3-FIRST )
      RIGHT( :, :, MERGE( 1, 2, FIRST.EQ.P ) ) = -CONJ( TRANSPOSE( M ) )
      RIGHT( :, :, MERGE( 1, 2, FIRST.EQ.Q ) ) =
     $   RESHAPE( [ ONE, ZERO, ZERO, ONE ], [ 2, 2 ] )
      CALL xBLOCK_SOLVE( LEFT, RIGHT, X, 1.0D0, SHIFT )
      Y( :, :, 1 ) = X
      C = C - MATMUL( L( :, :, P ), X )
      Y( :, :, 2 ) = MATMUL( C, INVERSE )
      END
