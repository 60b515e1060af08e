#include "field.h"
      SUBROUTINE xSLICE( M, N, A, LDA, ROWS, COLS, BITS, SLICES, S,
     $                   LDS )
*
*     Cuts A, which the exponents ROWS and COLS bring to at most one, into
*     three matrices without gaps, whose sum is exact: S( :, 1 ) holds
*     multiples of 2**(-BITS), and S( :, 2 ) multiples of the square of that,
*     or all the rest if there are not two SLICES.
*
      IMPLICIT NONE
      INTEGER            M, N, LDA, ROWS( M ), COLS( N ), BITS, SLICES,
     $                   LDS
      SCALAR             A( LDA, * ), S( LDS, 3 )
*
      INTEGER            I
      SCALAR             COARSE, FINE, REST
*
      COARSE = 3*POW2( 51 - BITS )
#ifdef COMPLEX_FIELD
      COARSE = COARSE*( 1.0D0, 1.0D0 )
#endif
      FINE = COARSE*POW2( -BITS )*( SLICES - 1 )
      CALL xLACPY( 'F', M, N, A, LDA, S( 1, 3 ), M )
      CALL xRESCALE( M, N, S( 1, 3 ), M, ROWS, COLS, 0 )
      DO I = 1, M*N
         S( I, 1 ) = ( S( I, 3 ) + COARSE ) - COARSE
         REST = S( I, 3 ) - S( I, 1 )
         S( I, 2 ) = ( REST + FINE ) - FINE
         S( I, 3 ) = REST - S( I, 2 )
      END DO
      END
