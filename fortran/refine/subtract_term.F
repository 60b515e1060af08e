#include "field.h"
#include "equation.h"
      SUBROUTINE xSUBTRACT_TERM( EQUATION, TERM, EITHER_WAY, JITTER, X,
     $                           XLOW, WITH_LOW, UNITS, HIGH, LOW,
     $                           STRIP, T, COEF, WORK, IWORK )
*
*     HIGH + LOW := HIGH + LOW - sign L ( X + XLOW ) R',  for one TERM of
*     LIST_TERMS, in extended precision.  If EITHER_WAY, its adjoint may be
*     subtracted instead.  The other arguments are those of xRESIDUAL.
*
*     A coefficient always multiplies from the right, where its zeros cost
*     nothing; so the product with L is formed as its adjoint, for a STRIP of
*     columns at a time.
*
*     Workspace: T, MAX( M, N )**2 in COEF, and that of xEXTENDED_PRODUCT.
*
      IMPLICIT NONE
#include "arguments.h"
      LOGICAL            EITHER_WAY, WITH_LOW
      INTEGER            JITTER, TERM( 5 ), UNITS( M+N ), STRIP,
     $                   IWORK( * )
      SCALAR             X( M, * ), XLOW( M, * ), HIGH( M, * ),
     $                   LOW( M, * ), T( MAX( M, N )*STRIP, 4 ),
     $                   COEF( * ), WORK( * )
*
      LOGICAL            HAS_LOW, NEGATED
      INTEGER            J, K, L, NB, R, SLICES, STREAM
      SCALAR             SIGN
      STREAM( K ) = 4*JITTER +
     $              MERGE( 2 - MOD( K, 2 ), ABS( K ), IS_LYAPUNOV )
*
      L = TERM( TERM_L )
      R = TERM( TERM_R )
      SIGN = -TERM( TERM_SIGN )
      SLICES = MERGE( 1, 2, JITTER.EQ.ROUGHLY )
      NEGATED = TERM( TERM_SIGN ).GT.0
      IF( L.EQ.0 .AND. R.EQ.0 ) THEN
         CALL xACCUMULATE( M*N, SIGN, X, HIGH, LOW )
         IF( WITH_LOW ) CALL xAXPY( M*N, SIGN, XLOW, 1, LOW, 1 )
         RETURN
      END IF
      IF( L.EQ.0 ) THEN
         DO J = 1, N, 2*STRIP
            NB = MIN( 2*STRIP, N + 1 - J )
            CALL xCOEFFICIENT_STRIP( EQUATION, -R, NEGATED, J, NB, T )
            IF( JITTER.GT.0 ) CALL xJITTER( N, J, J + NB - 1,
     $                                      STREAM( R ), 3, T, WORK )
            CALL xEXTENDED_PRODUCT( M, NB, N, X, XLOW, WITH_LOW, T,
     $         UNITS( M+1 ), SLICES, HIGH( 1, J ), LOW( 1, J ), M, WORK,
     $         IWORK )
         END DO
         RETURN
      END IF
*
      CALL xCOEFFICIENT( EQUATION, -L, NEGATED, COEF )
      IF( JITTER.GT.0 )
     $   CALL xJITTER( M, 1, M, STREAM( L ), 3, COEF, WORK )
      HAS_LOW = WITH_LOW .OR. R.NE.0
      DO J = 1, N, STRIP
         NB = MIN( STRIP, N + 1 - J )
*
*        T( :, 3 ) + T( :, 4 ) := the adjoint of the strip of X R'.
*
         IF( R.EQ.0 ) THEN
            CALL xADJOINT_COPY( M, NB, X( 1, J ), M, T( 1, 3 ), NB )
            IF( WITH_LOW ) CALL xADJOINT_COPY( M, NB, XLOW( 1, J ), M,
     $                                         T( 1, 4 ), NB )
         ELSE
            CALL xCOEFFICIENT_STRIP( EQUATION, -R, .FALSE., J, NB,
     $                               T( 1, 3 ) )
            IF( JITTER.GT.0 ) CALL xJITTER( N, J, J + NB - 1,
     $                               STREAM( R ), 3, T( 1, 3 ), WORK )
            T( 1:M*NB, 1:2 ) = ZERO
            CALL xEXTENDED_PRODUCT( M, NB, N, X, XLOW, WITH_LOW,
     $         T( 1, 3 ), UNITS( M+1 ), SLICES, T, T( 1, 2 ), M, WORK,
     $         IWORK )
            DO K = 1, 2
               CALL xADJOINT_COPY( M, NB, T( 1, K ), M, T( 1, K+2 ),
     $                             NB )
            END DO
         END IF
*
#define TIMES_L NB,M,M,T(1,3),T(1,4),HAS_LOW,COEF,UNITS,SLICES
         IF( EITHER_WAY ) THEN
            CALL xEXTENDED_PRODUCT( TIMES_L, HIGH( J, 1 ), LOW( J, 1 ),
     $                              M, WORK, IWORK )
         ELSE
            T( 1:M*NB, 1:2 ) = ZERO
            CALL xEXTENDED_PRODUCT( TIMES_L, T, T( 1, 2 ), NB, WORK,
     $                              IWORK )
            DO K = 1, 2
               CALL xADJOINT_COPY( NB, M, T( 1, K ), NB, T( 1, 3 ), M )
               CALL xACCUMULATE( M*NB, ONE, T( 1, 3 ), HIGH( 1, J ),
     $                           LOW( 1, J ) )
            END DO
         END IF
      END DO
      END
