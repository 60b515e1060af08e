#include "field.h"
#include "reduction.h"
#include "riccati.h"
#include "thresholds.h"
#include "tiles.h"
#define ADD(ROWS,COLS,DEPTH,F,G,UNITS,SUM) xEXTENDED_PRODUCT(ROWS,COLS,DEPTH,F,F(1,1,2),.TRUE.,G,UNITS,FULLY,SUM,SUM(1,1,2),ROWS,WORK,IWORK)
      SUBROUTINE xRICCATI_RESIDUAL( RICCATI, X, RESIDUAL, K, RINV, SIZE,
     $                              STATUS )
*
*     The RESIDUAL of X, in about twice the working precision and rounded once;
*     its gain K; and the inverse RINV of the R~ of riccati.h.  SIZE is the
*     exponent of the quadratic term.  STATUS is 0, NO_MEMORY, or UNSTABLE if R~
*     is singular or something overflows.
*
*     Only products need the extended precision.  If K0 is the gain in
*     working precision, and  G = L - R~ K0,  then  K = K0 + inv( R~ ) G,  and the
*     quadratic term is  L' K0 + K' G,  whose second part is small.
*
*     Cost: 12 N**3 for each product of two N x N matrices: one to four.
*
      IMPLICIT NONE
#include "riccati_arguments.h"
      INTEGER            SIZE, STATUS
      SCALAR             X( N, N ), RESIDUAL( N, N ), K( M, N ),
     $                   RINV( M, M )
*
*     The last subscript of an array tells a value from its correction.
*
      LOGICAL            xINVERT
      INTEGER            I, L, STEP, xMAGNITUDE
      INTEGER, ALLOCATABLE :: UNITS( : ), NONE( : ), IWORK( : )
      SCALAR, ALLOCATABLE :: Z( :, :, : ), SUM( :, :, : ), T( : ),
     $                   LT( :, :, : ), RT( :, :, : ), G( :, :, : ),
     $                   WORK( : )
*
      L = MAX( N, M )
      ALLOCATE( Z( N, N, 2 ), SUM( N, N, 2 ), LT( N, M, 2 ),
     $          RT( M, M, 2 ), G( M, N, 2 ), T( 2*INT( L, 8 )*L ),
     $          WORK( EXTENDED_SPACE( L ) ),
     $          UNITS( N ), NONE( M ), IWORK( 6*L ), STAT = I )
      STATUS = MERGE( UNSTABLE, NO_MEMORY, I.EQ.0 )
      IF( I.NE.0 ) RETURN
      NONE = 0
      SIZE = xMAGNITUDE( N, N, X, N ) - 2*DIGITS( EPS )
      DO I = 1, N
         UNITS( I ) = -MAX( SIZE, xMAGNITUDE( 1, 1, X( I, I ), 1 ),
     $                      -2000 ) / 2
      END DO
*
*     The terms without the gain.  Z is left as E' X, or as A' X if SAMPLED.  In
*     continuous time, the Hermitian part of 2 Z A is both terms.
*
      SUM = ZERO
      IF( HAS_E ) THEN
         CALL xADJOINT_PRODUCT( N, N, X, E, UNITS, Z, T, WORK, IWORK )
      ELSE
         Z( :, :, 1 ) = X
         Z( :, :, 2 ) = ZERO
      END IF
      RT( :, :, 1 ) = R
      RT( :, :, 2 ) = ZERO
      IF( SAMPLED ) THEN
         IF( HAS_E ) CALL ADD( N, N, N, Z, E, UNITS, SUM )
         IF( .NOT.HAS_E ) SUM( :, :, 1 ) = X
         SUM = -SUM
         CALL xADJOINT_PRODUCT( N, M, X, B, UNITS, G, T, WORK, IWORK )
         CALL ADD( M, M, N, G, B, UNITS, RT )
         CALL xADJOINT_PRODUCT( N, N, X, A, UNITS, Z, T, WORK, IWORK )
      END IF
      CALL ADD( N, N, N, Z, A, UNITS, SUM )
      IF( .NOT.SAMPLED ) SUM = 2*SUM
      CALL xACCUMULATE( N*N, ONE, Q, SUM, SUM( 1, 1, 2 ) )
      LT( :, :, 1 ) = S
      LT( :, :, 2 ) = ZERO
      CALL ADD( N, M, N, Z, B, UNITS, LT )
*
*     K := -K0, which is refined as far as an ill-conditioned R~ calls for.
*
      CALL xLACPY( 'F', M, M, RT, M, T, M )
      CALL xAXPY( M*M, ONE, RT( 1, 1, 2 ), 1, T, 1 )
      IF( .NOT.xINVERT( M, T, RINV, WORK, IWORK ) ) RETURN
      K = ZERO
      DO STEP = 0, MOST_GAIN_STEPS
         DO I = 1, 2
            CALL xADJOINT_COPY( N, M, LT( 1, 1, I ), N, G( 1, 1, I ),
     $                          M )
         END DO
         IF( STEP.GT.0 ) CALL ADD( M, N, M, RT, K, NONE, G )
         G( :, :, 1 ) = G( :, :, 1 ) + G( :, :, 2 )
         CALL xGEMM( 'N', 'N', M, N, M, ONE, RINV, M, G, M, ZERO,
     $               G( 1, 1, 2 ), M )
         SIZE = xMAGNITUDE( M, N, K, M )
         I = xMAGNITUDE( M, N, G( 1, 1, 2 ), M )
         IF( I.LE.SIZE-SOUND .OR. STEP.EQ.MOST_GAIN_STEPS ) EXIT
         K = K - G( :, :, 2 )
      END DO
      SIZE = SIZE + xMAGNITUDE( N, M, LT, N )
      IF( SIZE.GT.1024 ) RETURN
      CALL ADD( N, N, M, LT, K, NONE, SUM )
      K = G( :, :, 2 ) - K
      CALL xGEMM( 'C', 'N', N, N, M, -ONE, K, M, G, M, ONE,
     $            SUM( 1, 1, 2 ), N )
      DO I = 1, 2
         CALL xHERMITIAN_PART( N, SUM( 1, 1, I ), N )
      END DO
      RESIDUAL = SUM( :, :, 1 ) + SUM( :, :, 2 )
      IF( xMAGNITUDE( N, N, RESIDUAL, N ).NE.-NO_EXPONENT ) STATUS = 0
      END
