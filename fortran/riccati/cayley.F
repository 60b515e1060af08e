#include "field.h"
      SUBROUTINE xCAYLEY( N, F, G, H, W, V, PIVOTS, FOUND )
*
*     Turns  F' X + X F - X G X + H = 0  into the discrete equation
*     X = F' X inv( I + G X ) F + H  with the same stabilizing solution, if that
*     is FOUND (Chu, Fan and Lin, 2005).  With
*
*         W = [ F - c I, -G; -H, c I - F' ],    2 c inv( W ) = [ F+ - I, -G+; -H+, * ].
*
*     A pole p becomes ( p + c ) / ( p - c ), so c is best in the middle of their
*     moduli.  The determinant of W for c = 0 gives their geometric mean, and the trace
*     of its square about their quadratic one; c is between the two.
*
*     Workspace: W, V and PIVOTS.  Cost: 27 N**3.
*
      IMPLICIT NONE
      LOGICAL            FOUND
      INTEGER            N, PIVOTS( 2*N )
      SCALAR             F( N, N ), G( N, N ), H( N, N ),
     $                   W( 2*N, 2*N ), V( 2*N, 2*N )
*
*     An irrational factor keeps c off any simple eigenvalue of F.
*
      DOUBLE PRECISION   DETUNED
      PARAMETER          ( DETUNED = 1.0471975511965976D0 )
      INTEGER            I, INFO, PASS, TOTAL
      DOUBLE PRECISION   C, MEAN, RMS
*
      RMS = 0
      DO I = 1, N
         RMS = RMS + DBLE( SUM( F( I, : )*F( :, I ) +
     $                          CONJ( G( :, I ) )*H( :, I ) ) ) / N
      END DO
      RMS = SQRT( ABS( RMS ) )
      C = 0
      DO PASS = 0, 1
         W( :N, :N ) = F
         W( :N, N+1: ) = -G
         W( N+1:, :N ) = -H
         CALL xADJOINT_COPY( N, N, F, N, W( N+1, N+1 ), 2*N )
         W( N+1:, N+1: ) = -W( N+1:, N+1: )
         DO I = 1, N
            W( I, I ) = W( I, I ) - C
            W( N+I, N+I ) = W( N+I, N+I ) + C
         END DO
         CALL xLASET( 'F', 2*N, 2*N*PASS, ZERO, AS_SCALAR( 2*C ), V,
     $                2*N )
         CALL xGAUSS( 2*N, 2*N*PASS, W, V, PIVOTS, INFO )
         FOUND = INFO.EQ.0
         IF( .NOT.FOUND ) RETURN
         TOTAL = 0
         DO I = 1, 2*N
            TOTAL = TOTAL + EXPONENT_OF( ABS1( W( I, I ) ) )
         END DO
         MEAN = 2**( TOTAL / ( 2.0D0*N ) - 0.5D0 )
         C = DETUNED*MEAN*SQRT( MAX( 1.0D0, MIN( 8.0D0, RMS / MEAN ) ) )
      END DO
      F = V( :N, :N )
      G = -V( :N, N+1: )
      H = -V( N+1:, :N )
      DO I = 1, N
         F( I, I ) = F( I, I ) + 1
      END DO
      END
