#include "field.h"
#include "record.h"
#include "equation.h"
      LOGICAL FUNCTION xFACTOR_KRONECKER( EQUATION, X, K, NOTES, WORK )
*
*     The ELIMINATED record of an equation: the LU factors K of its Kronecker
*     matrix.  Each row is first divided by the size of its terms at X.  Partial
*     pivoting then leaves an error in each that is small against those, if X
*     is near the solution (Skeel, 1979).  False if K is singular, or too large
*     to be factored safely.
*
*     Workspace: M**2 + N**2.  Cost: two thirds of the cube of the size of X.
*
      IMPLICIT NONE
#include "arguments.h"
      INTEGER            NOTES( * )
      SCALAR             X( M*N*UNKNOWNS ), K( M*N*UNKNOWNS, * ),
     $                   WORK( * )
*
      INTEGER            COLUMN, COUNT, I, INFO, J, L, LENGTH, P, RIGHT,
     $                   ROW, SCALES, T, TERM( 5, 4 ), xMAGNITUDE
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
      SCALES = NOTES_LENGTH( M ) + LENGTH
#define WEIGHT NOTES(SCALES+1:SCALES+LENGTH)
      WEIGHT = NO_EXPONENT
      DO J = 1, LENGTH
         I = EXPONENT_OR_NONE( ABS1( X( J ) ) )
         DO ROW = 1, LENGTH
            NOTES( SCALES+ROW ) = MAX( NOTES( SCALES+ROW ),
     $                    I + EXPONENT_OR_NONE( ABS1( K( ROW, J ) ) ) )
         END DO
      END DO
      WEIGHT = -MAX( WEIGHT, MINVAL( WEIGHT, WEIGHT.GT.NO_EXPONENT ) )
      DO J = 1, LENGTH
         CALL xRESCALE( LENGTH, 1, K( 1, J ), LENGTH, NOTES( SCALES+1 ),
     $                  [ 0 ], 0 )
      END DO
      INFO = 1
      IF( xMAGNITUDE( LENGTH, LENGTH, K, LENGTH ).LE.1024-SAFE_RANGE )
     $   CALL xGETRF2( LENGTH, LENGTH, K, LENGTH,
     $                 NOTES( NOTES_LENGTH( M )+1 ), INFO )
      xFACTOR_KRONECKER = INFO.EQ.0
      END
