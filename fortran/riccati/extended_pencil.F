#include "field.h"
#include "reduction.h"
#include "riccati.h"
      SUBROUTINE xEXTENDED_PENCIL( RICCATI, PART, P )
*
*     The pencil P( M+1:, :, 1:2 ) of order 2 N whose stable subspace is that of
*     [ I; X E ].  It is the extended pencil of Van Dooren (1981),
*
*         [  R   S'   B' ]     [ 0  0  0  ]           [  R   S'  0  ]     [ 0  0 -B' ]
*         [  B   A    0  ] - s [ 0  E  0  ]    or     [  B   A   0  ] - z [ 0  E  0  ],
*         [ -S  -Q   -A' ]     [ 0  0  E' ]           [ -S  -Q   E' ]     [ 0  0  A' ]
*
*     after reflectors have cleared its first M columns, so R is never inverted.
*     Those columns are in P( :, :, 3 ).  Q is made larger by this PART of the
*     pencil's size, or smaller if R is negative.
*
      IMPLICIT NONE
#include "riccati_arguments.h"
      DOUBLE PRECISION   PART
      SCALAR             P( M+2*N, MAX( 2*N, M ), 3 )
*
      INTEGER            COSTATES, I, J, K, LD, POWER, SIZE, xMAGNITUDE
      DOUBLE PRECISION   TRACE
      SCALAR             TAU
*
      LD = M + 2*N
      COSTATES = M + N + 1
      P = ZERO
      P( :M, :M, 3 ) = R
      P( M+1:M+N, :M, 3 ) = B
      P( COSTATES:, :M, 3 ) = -S
      CALL xADJOINT_COPY( N, M, S, N, P, LD )
      P( M+1:M+N, :N, 1 ) = A
      P( COSTATES:, :N, 1 ) = -Q
*
*     The costate's B' and -A' stand in matrix K, and its E' in the other.
*
      K = MERGE( 2, 1, SAMPLED )
      CALL xADJOINT_COPY( N, M, B, N, P( 1, N+1, K ), LD )
      CALL xADJOINT_COPY( N, N, A, N, P( COSTATES, N+1, K ), LD )
      IF( SAMPLED ) P( :M, :, 2 ) = -P( :M, :, 2 )
      IF( .NOT.SAMPLED ) P( M+1:, N+1:, 1 ) = -P( M+1:, N+1:, 1 )
      IF( HAS_E ) THEN
         P( M+1:M+N, :N, 2 ) = E( :, :N )
      ELSE
         CALL xLASET( 'F', N, N, ZERO, ONE, P( M+1, 1, 2 ), LD )
      END IF
      CALL xADJOINT_COPY( N, N, P( M+1, 1, 2 ), LD,
     $                    P( COSTATES, N+1, 3-K ), LD )
*
*     Each input is scaled until its column is as large as the rest.
*
      SIZE = xMAGNITUDE( 2*N, 2*N, P( M+1, 1, 1 ), LD )
      IF( SIZE.EQ.NO_EXPONENT ) SIZE = 0
      TRACE = 0
      DO J = 1, M
         TRACE = TRACE + DBLE( R( J, J ) )
         POWER = MIN( ( SIZE - xMAGNITUDE( M, 1, R( 1, J ), M ) ) / 2,
     $           SIZE - xMAGNITUDE( 2*N, 1, P( M+1, J, 3 ), LD ), 999 )
         CALL xSHIFT( LD, 1, P( 1, J, 3 ), LD, POWER )
         CALL xSHIFT( 1, 3*MAX( 2*N, M ), P( J, 1, 1 ), LD, POWER )
      END DO
      DO I = 1, N
         P( M+N+I, I, 1 ) = P( M+N+I, I, 1 ) -
     $                     SIGN( SCALE( PART, SIZE ), TRACE )
      END DO
*
      DO J = 1, M
         CALL xREFLECTOR( LD + 1 - J, P( J, J, 3 ), TAU )
         CALL xREFLECT_ROWS( LD + 1 - J, 2*MAX( 2*N, M ), P( J, J, 3 ),
     $                       CONJ( TAU ), P( J, 1, 1 ), LD )
         CALL xREFLECT_ROWS( LD + 1 - J, M - J, P( J, J, 3 ),
     $                    CONJ( TAU ), P( J, MIN( J+1, M ), 3 ), LD )
      END DO
      END
