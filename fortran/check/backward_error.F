#include "field.h"
#include "record.h"
#include "equation.h"
#include "thresholds.h"
      DOUBLE PRECISION FUNCTION xBACKWARD_ERROR( EQUATION, X, THIN,
     $                                           WORK )
*
*     |residual|_F / ( sum of |L|_2 |X|_F |R|_2 + |C|_F )  for the solution
*     X, or its factor, in the user's units and for data of any size.  A
*     wide residual is only multiplied by a few random vectors.
*
*     Workspace: THIN_SPACE in THIN, and MAX( M, N, P ) MAX( M, N ) in WORK.
*     Cost: O( M**2 + N**2 ).
*
      IMPLICIT NONE
#include "arguments.h"
      SCALAR             X( M*N, * ), WORK( * ),
     $                   THIN( MAX( M, N ), PROBES, -1:* )
*
*     Part K of the residual, a term or a right side, is 2**POWER( K )
*     times THIN( :, :, K ), and adds as much times SIZE( K ) to the
*     denominator.  Before the parts stand the vectors and a spare; after
*     them another, which is long enough for the columns of a factor C.
*
      INTEGER            Y, Z
      PARAMETER          ( Y = 0, Z = 7 )
      INTEGER            COUNT, DEGREE, HOW, I, J, K, LD, NW, P, TOP,
     $                   POWER( 6 ), TARGET( 6 ), TERM( 5, 4 ),
     $                   TOPS( 4 ), TOPX( 2 ), xFAR_MAGNITUDE
      DOUBLE PRECISION   FACTOR, NORM, TOTAL, NORMS( 4 ), NORMX( 2 ),
     $                   SIGN( 6 ), SIZE( 6 ), xFROBENIUS
#define PART(K) THIN(1,1,K),LD,THIN(1,1,Z)
#define APPLY(A,N) xAPPLY_COEFFICIENT(HOW,N,NW,A,TOPS(I),NORMS(I),PART(K),WORK)
#define TIMES_X(I,K) xTHIN_PRODUCT(OF_X,IS_FACTOR,M,N,NW,X(1,I),TOPX(I),PART(K))
#define OF_X MERGE(ADJOINT_OF_IT,0,EQ(AT_TASK).EQ.INNER_FACTOR)
*
      LD = MAX( M, N )
      NW = MIN( N, PROBES )
      P = MERGE( EQ( AT_P ), N, IS_FACTOR )
      DEGREE = MERGE( 2, 1, IS_FACTOR )
      CALL xLASET( 'F', N, NW, ZERO, ONE, THIN, LD )
      IF( N.GT.NW ) CALL xRANDOM( LD, NW, THIN )
      CALL LIST_TERMS( EQ, COUNT, TERM )
      DO K = 1, COUNT + UNKNOWNS
         CALL xLACPY( 'F', N, NW, THIN, LD, THIN( 1, 1, K ), LD )
      END DO
      DO I = 1, UNKNOWNS
         TOPX( I ) = xFAR_MAGNITUDE( M, N, X( 1, I ) )
         CALL xLACPY( 'F', N, NW, THIN, LD, THIN( 1, 1, Y ), LD )
         CALL TIMES_X( I, Y )
         NORMX( I ) = xFROBENIUS( M, NW, THIN( 1, 1, Y ), LD )
      END DO
*
*     A term is applied from the right: R', X, and then L.
*
      NORMS = -1
      DO K = 1, COUNT
         SIGN( K ) = TERM( TERM_SIGN, K )
         TARGET( K ) = TERM( TERM_TARGET, K )
         POWER( K ) = DEGREE*TOPX( TERM( TERM_SOURCE, K ) )
         SIZE( K ) = NORMX( TERM( TERM_SOURCE, K ) )
         DO J = TERM_R, TERM_L, -1
            IF( J.EQ.TERM_L ) CALL TIMES_X( TERM( TERM_SOURCE, K ), K )
            I = ABS( TERM( J, K ) )
            IF( I.EQ.0 ) CYCLE
            HOW = EQ( AT_STORED+I-1 )
            IF( ( J.EQ.TERM_R ).EQV.( TERM( J, K ).GT.0 ) )
     $         HOW = IEOR( HOW, ADJOINT_OF_IT )
            IF( IS_LYAPUNOV ) I = 2 - MOD( I, 2 )
            IF( I.EQ.1 ) CALL APPLY( A, M )
            IF( I.EQ.2 ) CALL APPLY( E, M )
            IF( I.EQ.3 ) CALL APPLY( B, N )
            IF( I.EQ.4 ) CALL APPLY( F, N )
            POWER( K ) = POWER( K ) + TOPS( I )
            SIZE( K ) = SIZE( K )*NORMS( I )
         END DO
      END DO
      DO K = COUNT + 1, COUNT + UNKNOWNS
         SIGN( K ) = MERGE( 1, -1, IS_FACTOR )
         TARGET( K ) = K - COUNT
         CALL xCOEFFICIENT( EQUATION, MERGE( FASTER_C, 6,
     $                      TARGET( K ).EQ.1 ), .FALSE., WORK )
         IF( IS_HERMITIAN .AND. EQ( AT_EXACT ).EQ.0 )
     $      CALL xHERMITIAN_PART( M, WORK, M )
         TOP = xFAR_MAGNITUDE( M, P, WORK )
         CALL xTHIN_PRODUCT( 0, IS_FACTOR, M, P, NW, WORK, TOP,
     $                       PART( K ) )
         POWER( K ) = DEGREE*TOP
         SIZE( K ) = xFROBENIUS( M, NW, THIN( 1, 1, K ), LD )
      END DO
*
      COUNT = COUNT + UNKNOWNS
      TOP = MAXVAL( POWER( 1:COUNT ) )
      NORM = 0
      TOTAL = 0
      DO J = 1, UNKNOWNS
         CALL xLASET( 'F', M, NW, ZERO, ZERO, THIN( 1, 1, Y ), LD )
         DO K = 1, COUNT
            IF( TARGET( K ).NE.J ) CYCLE
            FACTOR = SCALE( 1.0D0, POWER( K ) - TOP )
            TOTAL = TOTAL + FACTOR*SIZE( K )
            DO I = 1, NW
               CALL xAXPY( M, AS_SCALAR( SIGN( K )*FACTOR ),
     $                     THIN( 1, I, K ), 1, THIN( 1, I, Y ), 1 )
            END DO
         END DO
         NORM = NORM + xFROBENIUS( M, NW, THIN( 1, 1, Y ), LD )
      END DO
      xBACKWARD_ERROR = NORM / MAX( TOTAL, TINY( TOTAL ) )
      END
