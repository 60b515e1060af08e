#include "field.h"
#include "record.h"
#include "equation.h"
#include "tiles.h"
      SUBROUTINE xRESIDUAL( EQUATION, SLICES, JITTER, SHIFT, X, XLOW,
     $                      WITH_LOW, UNITS, R, WORK, IWORK )
*
*     R := 2**SHIFT times the right side, less the left side at X + XLOW,
*     computed in about twice the working precision and rounded once.  XLOW
*     is only read if WITH_LOW.  If the task is a factor, X is the solution
*     itself, and SHIFT is even.  UNITS are those of xSOLUTION_UNITS.  If
*     JITTER > 0, the coefficients are first moved by a few ulps, in another
*     way for each value.  SLICES are those of xEXTENDED_PRODUCT.
*
*     Workspace: from RESIDUAL_SPACE, and 4 ( M + N ) integers.
*
      IMPLICIT NONE
#include "arguments.h"
      LOGICAL            WITH_LOW
      INTEGER            SLICES, JITTER, SHIFT, UNITS( M+N, * ),
     $                   IWORK( * )
      SCALAR             X( M*N, * ), XLOW( M*N, * ), R( M*N, * ),
     $                   WORK( * )
*
      LOGICAL            HERMITIAN, ONE_TERM
      INTEGER            AT, COUNT, I, J, K, NB, FROM, STRIP, TO, WIDTH,
     $                   TERM( 5, 4 )
      INTEGER*8          COEF, LOW, REST, SUM, T
      LOW( K ) = 1 + ( K - 1 )*INT( M*WIDTH, 8 )
*
*     WORK begins with the low parts of so many columns as are summed at a time.
*     Of a Hermitian residual only the Hermitian part is wanted, so that takes all.
*
      HERMITIAN = IS_HERMITIAN .OR. IS_FACTOR
      STRIP = STRIP_OF_TERM( N )
      WIDTH = MERGE( N, STRIP, HERMITIAN )
      K = MAX( M, N )
      COEF = LOW( UNKNOWNS + 1 )
      T = COEF + INT( K, 8 )*MERGE( K, EDGE_OF_TILE( K ), HERMITIAN )
      SUM = T + 2*STRIP*K
      REST = SUM + 2*STRIP*K
      CALL xLASET( 'F', M, WIDTH*UNKNOWNS, ZERO, ZERO, WORK, M )
      IF( IS_FACTOR ) THEN
         CALL xLASET( 'F', M, N, ZERO, ZERO, R, M )
         CALL CLEAR( N, IWORK )
         DO K = 1, EQ( AT_P ), STRIP
            NB = MIN( STRIP, EQ( AT_P ) + 1 - K )
            CALL xCOEFFICIENT_STRIP( EQUATION, 5, .FALSE., K, NB,
     $                               WORK( T ) )
            CALL xSHIFT( M, NB, WORK( T ), M, SHIFT / 2 )
            CALL xLOAD( ADJOINT_OF_IT + NEGATE_IT, NB, M, WORK( T ), 0,
     $                  WORK( COEF ) )
            CALL xEXTENDED_PRODUCT( M, M, NB, WORK( T ), XLOW, .FALSE.,
     $                              WORK( COEF ), IWORK, FULLY, R, WORK,
     $                              M, WORK( REST ), IWORK( N+1 ) )
         END DO
      ELSE
         CALL xCOEFFICIENT( EQUATION, FASTER_C, .FALSE., R )
         IF( IS_COUPLED )
     $      CALL xCOEFFICIENT( EQUATION, 6, .FALSE., R( 1, 2 ) )
         CALL xSHIFT( M, N*UNKNOWNS, R, M, SHIFT )
      END IF
*
*     In continuous time the Hermitian part of one term is half that of both.
*
      ONE_TERM = HERMITIAN .AND. .NOT.IS_DISCRETE
      IF( ONE_TERM ) CALL xSHIFT( M, N, R, M, -1 )
      IF( ONE_TERM .AND. IS_FACTOR ) CALL xSHIFT( M, N, WORK, M, -1 )
      CALL LIST_TERMS( EQ, COUNT, TERM )
      CALL HIRE_THREADS( TEAM( MAX( M, N ) ) )
      DO J = 1, N, WIDTH
         NB = MIN( WIDTH, N + 1 - J )
         AT = M*( J - 1 )
         IF( J.GT.1 )
     $      CALL xLASET( 'F', M, WIDTH*UNKNOWNS, ZERO, ZERO, WORK, M )
         DO K = MERGE( 2, 1, ONE_TERM ), COUNT
            FROM = TERM( TERM_SOURCE, K )
            TO = TERM( TERM_TARGET, K )
            CALL xSUBTRACT_TERM( EQUATION, TERM( 1, K ), HERMITIAN,
     $              SLICES, JITTER, X( 1, FROM ), XLOW( 1, FROM ),
     $              WITH_LOW, UNITS( 1, FROM ), J, J + NB - 1,
     $              R( AT+1, TO ), WORK( LOW( TO ) ), WORK( T ),
     $              WORK( SUM ), WORK( COEF ), WORK( REST ), IWORK )
         END DO
         IF( HERMITIAN ) THEN
            CALL xHERMITIAN_PART( M, R, M )
            CALL xHERMITIAN_PART( M, WORK, M )
         END IF
         DO K = 1, UNKNOWNS
            DO I = 1, M*NB
               R( AT+I, K ) = R( AT+I, K ) + WORK( LOW( K )+I-1 )
            END DO
         END DO
      END DO
      CALL DISMISS_THREADS
      IF( ONE_TERM ) CALL xSHIFT( M, N, R, M, 1 )
      END
