#include "mateq.h"
      SUBROUTINE xDIVIDE( SIDE, N, K, SHAPE, R, LD, B, WORK )
*
*     B := M**(-1) B  if SIDE = 'L', or  B := B M**(-1)  if SIDE = 'R',
*     for the divisor M that xFACTOR_DIVISOR has left in SHAPE, R and WORK.
*     B is N x K, with K <= N, and square if SIDE = 'R'.
*
*     Workspace: that of xFACTOR_DIVISOR.  Cost: 3 K N**2.
*
      IMPLICIT NONE
      CHARACTER          SIDE, SHAPE
      INTEGER            N, K, LD
      SCALAR             R( LD, * ), B( N, K ), WORK( * )
*
      CHARACTER          TRIANGLE
      INTEGER            NB
*
      NB = QR_WIDTH( N )
      TRIANGLE = MERGE( 'L', 'U', SHAPE.EQ.'L' )
      IF( SIDE.EQ.'R' )
     $   CALL xTRIANGULAR_DIVIDE( SIDE, TRIANGLE, N, K, R, LD, B, N )
      IF( SHAPE.EQ.'Q' ) CALL xAPPLY_Q( SIDE, 'C', N, K, R, LD, WORK, B,
     $                                  N, WORK( NB*N+1 ) )
      IF( SIDE.EQ.'L' )
     $   CALL xTRIANGULAR_DIVIDE( SIDE, TRIANGLE, N, K, R, LD, B, N )
      END
