#include "field.h"
#include "record.h"
#include "equation.h"
#include "tiles.h"
      SUBROUTINE xRESIDUAL( EQUATION, JITTER, SHIFT, X, XLOW, WITH_LOW,
     $                      UNITS, R, WORK, IWORK )
*
*     R := 2**SHIFT times the right side, less the left side at X + XLOW,
*     computed in about twice the working precision and rounded once.  XLOW
*     is only read if WITH_LOW.  If the task is a factor, X is the solution
*     itself, and SHIFT is even.  UNITS are those of xSOLUTION_UNITS.  If
*     JITTER > 0, the coefficients are first moved by a few ulps, in another
*     way for each value; if it is ROUGHLY, SLICE_BITS more precision are enough.
*
*     Workspace: from RESIDUAL_SPACE, and 4 ( M + N ) integers.
*
      IMPLICIT NONE
#include "arguments.h"
      LOGICAL            WITH_LOW
      INTEGER            JITTER, SHIFT, UNITS( M+N, * ), IWORK( * )
      SCALAR             X( M*N, * ), XLOW( M*N, * ), R( M*N, * ),
     $                   WORK( * )
*
      LOGICAL            HERMITIAN, ONE_TERM
      INTEGER            COUNT, I, K, NB, FROM, STRIP, TO, TERM( 5, 4 )
      INTEGER*8          COEF, LOW, REST, T
      LOW( K ) = 1 + ( K - 1 )*INT( M*N, 8 )
*
      STRIP = EVENLY( N, STRIP_OF_TERM( N ) )
      T = LOW( UNKNOWNS + 1 )
      COEF = T + 4*STRIP*MAX( M, N )
      REST = COEF + INT( MAX( M, N ), 8 )**2
      CALL xLASET( 'F', M, N*UNKNOWNS, ZERO, ZERO, WORK, M )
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
     $                              WORK( COEF ), IWORK, 2, R, WORK, M,
     $                              WORK( REST ), IWORK( N+1 ) )
         END DO
      ELSE
         CALL xCOEFFICIENT( EQUATION, FASTER_C, .FALSE., R )
         IF( IS_COUPLED )
     $      CALL xCOEFFICIENT( EQUATION, 6, .FALSE., R( 1, 2 ) )
         CALL xSHIFT( M, N*UNKNOWNS, R, M, SHIFT )
      END IF
*
*     Of a Hermitian residual only the Hermitian part is wanted.  In
*     continuous time that of one term is half that of both.
*
      HERMITIAN = IS_HERMITIAN .OR. IS_FACTOR
      ONE_TERM = HERMITIAN .AND. .NOT.IS_DISCRETE
      IF( ONE_TERM ) CALL xSHIFT( M, N, R, M, -1 )
      IF( ONE_TERM .AND. IS_FACTOR ) CALL xSHIFT( M, N, WORK, M, -1 )
      CALL LIST_TERMS( EQ, COUNT, TERM )
      CALL HIRE_THREADS( TEAM( MAX( M, N ) ) )
      DO K = MERGE( 2, 1, ONE_TERM ), COUNT
         FROM = TERM( TERM_SOURCE, K )
         TO = TERM( TERM_TARGET, K )
         CALL xSUBTRACT_TERM( EQUATION, TERM( 1, K ), HERMITIAN, JITTER,
     $                        X( 1, FROM ), XLOW( 1, FROM ), WITH_LOW,
     $                        UNITS( 1, FROM ), R( 1, TO ),
     $                        WORK( LOW( TO ) ), STRIP, WORK( T ),
     $                        WORK( COEF ), WORK( REST ), IWORK )
      END DO
      CALL DISMISS_THREADS
      IF( HERMITIAN ) THEN
         CALL xHERMITIAN_PART( M, R, M )
         CALL xHERMITIAN_PART( M, WORK, M )
      END IF
      DO K = 1, UNKNOWNS
         DO I = 1, M*N
            R( I, K ) = R( I, K ) + WORK( LOW( K )+I-1 )
         END DO
      END DO
      IF( ONE_TERM ) CALL xSHIFT( M, N, R, M, 1 )
      END
