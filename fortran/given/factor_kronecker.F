#include "field.h"
#include "record.h"
#include "equation.h"
      LOGICAL FUNCTION xFACTOR_KRONECKER( EQUATION, X, K, NOTES, INTS,
     $                                    WORK )
*
*     The ELIMINATED record of an equation: the LU factors K of its Kronecker
*     matrix.  Each row is first divided by the size of its terms at X.  Partial
*     pivoting then leaves an error in each that is small against those, if X
*     is near the solution (Skeel, 1979).  False if K is singular, or too large
*     to be factored safely.  INTS, which follow the NOTES, return the pivots and
*     the scales of the rows.
*
*     Workspace: M**2 + N**2.  Cost: two thirds of the cube of the size of X.
*
      IMPLICIT NONE
#include "arguments.h"
      INTEGER            NOTES( * ), INTS( M*N*UNKNOWNS, 3 )
      SCALAR             X( M*N*UNKNOWNS ), K( M*N*UNKNOWNS, * ),
     $                   WORK( * )
*
      INTEGER            COLUMN, COUNT, INFO, J, L, LENGTH, P, RIGHT,
     $                   ROW, T, TERM( 5, 4 ), xMAGNITUDE
*
      LENGTH = SIZE( X )
      RIGHT = M*M
      K( :, 1:LENGTH ) = ZERO
      CALL LIST_TERMS( EQ, COUNT, TERM )
      DO T = 1, COUNT
         CALL xLASET( 'F', M, M, ZERO, ONE, WORK, M )
         CALL xLASET( 'F', N, N, ZERO, ONE, WORK( RIGHT+1 ), N )
         IF( TERM( TERM_L, T ).NE.0 ) CALL xCOEFFICIENT( EQUATION,
     $      TERM( TERM_L, T ), .FALSE., WORK )
         IF( TERM( TERM_R, T ).NE.0 ) CALL xCOEFFICIENT( EQUATION,
     $      TERM( TERM_R, T ), .FALSE., WORK( RIGHT+1 ) )
         DO L = 0, N - 1
            DO P = 0, M - 1
               COLUMN = ( ( TERM( TERM_SOURCE, T )-1 )*N + L )*M + P + 1
               DO J = 0, N - 1
                  ROW = ( ( TERM( TERM_TARGET, T )-1 )*N + J )*M
                  K( ROW+1:ROW+M, COLUMN ) = K( ROW+1:ROW+M, COLUMN ) +
     $               WORK( P*M+1:P*M+M )*( TERM( TERM_SIGN, T )*
     $               CONJ( WORK( RIGHT+L*N+J+1 ) ) )
               END DO
            END DO
         END DO
      END DO
*
*     An equation whose terms all vanish is given the scale of the smallest other.
*
      CALL BLANK_NOTES( M, NOTES )
      NOTES( STRUCTURE ) = ELIMINATED
      NOTES( INEXACT ) = 1
      DO J = 1, LENGTH
         INTS( J, 1 ) = EXPONENT_OR_NONE( ABS1( X( J ) ) )
      END DO
      CALL xLINE_SCALES( LENGTH, LENGTH, K, LENGTH, INTS, INTS,
     $                   INTS( 1, 2 ), INTS( 1, 3 ) )
      INTS( :, 2 ) = MIN( INTS( :, 2 ),
     $               MAXVAL( INTS( :, 2 ), INTS( :, 2 ).LT.ZERO_LINE ) )
      INTS( :, 1 ) = 0
      CALL xRESCALE( LENGTH, LENGTH, K, LENGTH, INTS( 1, 2 ), INTS, 0 )
      INFO = 1
      IF( xMAGNITUDE( LENGTH, LENGTH, K, LENGTH ).LE.1024-SAFE_RANGE )
     $   CALL xGETRF2( LENGTH, LENGTH, K, LENGTH, INTS, INFO )
      xFACTOR_KRONECKER = INFO.EQ.0
      END
