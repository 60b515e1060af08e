#include "field.h"
#include "equation.h"
      SUBROUTINE xSUBTRACT_TERM( EQUATION, TERM, EITHER_WAY, JITTER, X,
     $                           XLOW, WITH_LOW, UNITS, HIGH, LOW, T,
     $                           COEF, WORK, IWORK )
*
*     HIGH + LOW := HIGH + LOW - sign L ( X + XLOW ) R',  for one TERM of
*     LIST_TERMS, in extended precision.  If EITHER_WAY, its adjoint may be
*     subtracted instead.  The other arguments are those of xRESIDUAL.
*
*     A coefficient always multiplies from the right, where its zeros cost
*     nothing; so the product with L is formed as its adjoint.
*
*     Workspace: 4 M N in T, MAX( M, N )**2 in COEF, and that of
*     xEXTENDED_PRODUCT.
*
      IMPLICIT NONE
#include "arguments.h"
      LOGICAL            EITHER_WAY, WITH_LOW
      INTEGER            JITTER, TERM( 5 ), UNITS( M+N ), IWORK( * )
      SCALAR             X( * ), XLOW( * ), HIGH( * ), LOW( * ),
     $                   T( M*N, 4 ), COEF( * ), WORK( * )
*
      LOGICAL            HAS_LOW, NEGATED
      INTEGER            K, L, R, STREAM
      SCALAR             SIGN
      STREAM( K ) = 4*JITTER +
     $              MERGE( 2 - MOD( K, 2 ), ABS( K ), IS_LYAPUNOV )
*
      L = TERM( TERM_L )
      R = TERM( TERM_R )
      SIGN = -TERM( TERM_SIGN )
      NEGATED = TERM( TERM_SIGN ).GT.0
      IF( R.NE.0 ) THEN
         CALL xCOEFFICIENT( EQUATION, -R, NEGATED .AND. L.EQ.0, COEF )
         IF( JITTER.GT.0 )
     $      CALL xJITTER( N, STREAM( R ), 3, COEF, WORK )
      END IF
      IF( L.EQ.0 .AND. R.EQ.0 ) THEN
         CALL xACCUMULATE( M*N, SIGN, X, HIGH, LOW )
         IF( WITH_LOW ) CALL xAXPY( M*N, SIGN, XLOW, 1, LOW, 1 )
         RETURN
      ELSE IF( L.EQ.0 ) THEN
         CALL xEXTENDED_PRODUCT( M, N, N, X, XLOW, WITH_LOW, COEF,
     $                           UNITS( M+1 ), HIGH, LOW, WORK, IWORK )
         RETURN
      END IF
*
*     T( :, 3 ) + T( :, 4 ) := ( X R' )'.
*
      HAS_LOW = WITH_LOW .OR. R.NE.0
      IF( R.EQ.0 ) THEN
         CALL xADJOINT_COPY( M, N, X, M, T( 1, 3 ), N )
         IF( WITH_LOW ) CALL xADJOINT_COPY( M, N, XLOW, M, T( 1, 4 ),
     $                                      N )
      ELSE
         CALL xLASET( 'F', M, 2*N, ZERO, ZERO, T, M )
         CALL xEXTENDED_PRODUCT( M, N, N, X, XLOW, WITH_LOW, COEF,
     $                           UNITS( M+1 ), T, T( 1, 2 ), WORK,
     $                           IWORK )
         DO K = 1, 2
            CALL xADJOINT_COPY( M, N, T( 1, K ), M, T( 1, K+2 ), N )
         END DO
      END IF
*
      CALL xCOEFFICIENT( EQUATION, -L, NEGATED, COEF )
      IF( JITTER.GT.0 ) CALL xJITTER( M, STREAM( L ), 3, COEF, WORK )
      IF( EITHER_WAY ) THEN
         CALL xEXTENDED_PRODUCT( N, M, M, T( 1, 3 ), T( 1, 4 ), HAS_LOW,
     $                           COEF, UNITS, HIGH, LOW, WORK, IWORK )
      ELSE
         CALL xLASET( 'F', M, 2*N, ZERO, ZERO, T, M )
         CALL xEXTENDED_PRODUCT( N, M, M, T( 1, 3 ), T( 1, 4 ), HAS_LOW,
     $                           COEF, UNITS, T, T( 1, 2 ), WORK,
     $                           IWORK )
         DO K = 1, 2
            CALL xADJOINT_COPY( N, M, T( 1, K ), N, T( 1, 3 ), M )
            CALL xACCUMULATE( M*N, ONE, T( 1, 3 ), HIGH, LOW )
         END DO
      END IF
      END
