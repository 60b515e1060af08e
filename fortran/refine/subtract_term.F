#include "field.h"
#include "equation.h"
#include "tiles.h"
      SUBROUTINE xSUBTRACT_TERM( EQUATION, TERM, EITHER_WAY, SLICES,
     $                           JITTER, X, XLOW, WITH_LOW, UNITS,
     $                           FIRST, LAST, HIGH, LOW, T, SUM, COEF,
     $                           WORK, IWORK )
*
*     HIGH + LOW := HIGH + LOW - sign L ( X + XLOW ) R'  in the columns FIRST to
*     LAST, for one TERM of LIST_TERMS, in extended precision.  If EITHER_WAY,
*     those are all columns, and the adjoint of the term may be subtracted
*     instead.  The other arguments are those of xRESIDUAL.
*
*     A coefficient always multiplies from the right, where its zeros cost
*     nothing; so the product with L is formed as its adjoint.
*
*     Workspace: T; as much in SUM, for a high and a low part; in COEF a strip of a
*     coefficient, or all of it if EITHER_WAY; and that of xEXTENDED_PRODUCT.
*
      IMPLICIT NONE
#include "arguments.h"
      LOGICAL            EITHER_WAY, WITH_LOW
      INTEGER            SLICES, JITTER, TERM( 5 ), UNITS( M+N ), FIRST,
     $                   LAST, IWORK( * )
      SCALAR             X( M, * ), XLOW( M, * ), HIGH( M, FIRST:LAST ),
     $                   LOW( M, FIRST:LAST ), COEF( * ), WORK( * ),
     $                   T( MAX( M, N )*STRIP_OF_TERM( N ), 2 ),
     $                   SUM( * )
*
      LOGICAL            NEGATED
      INTEGER            HEIGHT, I, J, K, L, MB, NB, R, STRIP
      SCALAR             SIGN
#define TIMES_R(B) M,NB,N,X,XLOW,WITH_LOW,B,UNITS(M+1),SLICES
#define TIMES_L(COLS) NB,COLS,M,T,T(1,2),WITH_LOW.OR.R.NE.0,COEF,UNITS,SLICES
*
      L = TERM( TERM_L )
      R = TERM( TERM_R )
      SIGN = -TERM( TERM_SIGN )
      NEGATED = TERM( TERM_SIGN ).GT.0
      STRIP = STRIP_OF_TERM( N )
      DO J = FIRST, LAST, STRIP
         NB = MIN( STRIP, LAST + 1 - J )
         IF( L.EQ.0 .AND. R.EQ.0 ) THEN
            CALL xACCUMULATE( M*NB, SIGN, X( 1, J ), HIGH( 1, J ),
     $                        LOW( 1, J ) )
            IF( WITH_LOW ) CALL xAXPY( M*NB, SIGN, XLOW( 1, J ), 1,
     $                                 LOW( 1, J ), 1 )
         ELSE IF( L.EQ.0 ) THEN
            CALL xMOVED_STRIP( EQUATION, R, NEGATED, JITTER, J, NB,
     $                         COEF, WORK )
            CALL xEXTENDED_PRODUCT( TIMES_R( COEF ), HIGH( 1, J ),
     $                              LOW( 1, J ), M, WORK, IWORK )
         END IF
         IF( L.EQ.0 ) CYCLE
*
*        T( :, 1 ) + T( :, 2 ) := the adjoint of the strip of X R'.
*
         IF( R.EQ.0 ) THEN
            CALL xADJOINT_COPY( M, NB, X( 1, J ), M, T, NB )
            IF( WITH_LOW ) CALL xADJOINT_COPY( M, NB, XLOW( 1, J ), M,
     $                                         T( 1, 2 ), NB )
         ELSE
            CALL xMOVED_STRIP( EQUATION, R, .FALSE., JITTER, J, NB, T,
     $                         WORK )
            K = M*NB + 1
            SUM( 1:2*M*NB ) = ZERO
            CALL xEXTENDED_PRODUCT( TIMES_R( T ), SUM, SUM( K ), M,
     $                              WORK, IWORK )
            CALL xADJOINT_COPY( M, NB, SUM, M, T, NB )
            CALL xADJOINT_COPY( M, NB, SUM( K ), M, T( 1, 2 ), NB )
         END IF
*
         IF( EITHER_WAY ) THEN
            IF( J.EQ.1 ) CALL xMOVED_STRIP( EQUATION, L, NEGATED,
     $                                      JITTER, 1, M, COEF, WORK )
            CALL xEXTENDED_PRODUCT( TIMES_L( M ), HIGH( J, 1 ),
     $                              LOW( J, 1 ), M, WORK, IWORK )
            CYCLE
         END IF
         HEIGHT = STRIP_OF_TERM( M )
         DO I = 1, M, HEIGHT
            MB = MIN( HEIGHT, M + 1 - I )
            CALL xMOVED_STRIP( EQUATION, L, NEGATED, JITTER, I, MB,
     $                         COEF, WORK )
            K = MB*NB + 1
            CALL xADJOINT_COPY( MB, NB, HIGH( I, J ), M, SUM, NB )
            CALL xADJOINT_COPY( MB, NB, LOW( I, J ), M, SUM( K ), NB )
            CALL xEXTENDED_PRODUCT( TIMES_L( MB ), SUM, SUM( K ), NB,
     $                              WORK, IWORK )
            CALL xADJOINT_COPY( NB, MB, SUM, NB, HIGH( I, J ), M )
            CALL xADJOINT_COPY( NB, MB, SUM( K ), NB, LOW( I, J ), M )
         END DO
      END DO
      END
