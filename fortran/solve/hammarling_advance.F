#include "mateq.h"
      SUBROUTINE xHAMMARLING_ADVANCE( DISCRETE, PENCIL, N, R, K, P, Q,
     $                                RATIO, S, B, U, LD, G, LDG, BIG,
     $                                SHIFT, WORK )
*
*     One step of xHAMMARLING on an equation of order N.  Given the block
*     U22 of order K that follows the first R rows, and its matrix
*     G = [ M N; K L ] of order K + Q, it solves for U12 and updates the
*     first Q of the P columns of B1.  With Y = S U and V = T U,
*
*         Y12 + V12 M' = -B1 N',     B1 := B1 - V12 N,    or, if DISCRETE,
*         Y12 M' - V12 = -B1 N',     B1 := Y12 K' + B1 L'.
*
*     Any scaling is applied to U and B1, and added to SHIFT.
*
*     Workspace: 3 R K + MAX( R Q, TILE_SPACE( R, K ) ).
*
      IMPLICIT NONE
      LOGICAL            DISCRETE, PENCIL
      INTEGER            N, R, K, P, Q, LD, LDG, SHIFT
      DOUBLE PRECISION   RATIO, BIG
      SCALAR             S( LD, LD, * ), B( LD, * ), U( LD, * ),
     $                   G( LDG, * ), WORK( R, K, * )
*
*     WORK( :, :, 1 ) is Y12 / RATIO, and V12 and U12 follow it.
*
      INTEGER            I, J, LAGGING, STEP, LEFT( 2 ), RIGHT( 2 )
      DOUBLE PRECISION   WEIGHT( 2 )
*
      LEFT( 1 ) = 1
      LEFT( 2 ) = 0
      IF( PENCIL ) LEFT( 2 ) = 2
      LAGGING = 2
      IF( DISCRETE ) LAGGING = 1
      RIGHT( LAGGING ) = 1
      RIGHT( 3-LAGGING ) = 0
      WEIGHT( 1 ) = RATIO
      WEIGHT( 2 ) = 2*LAGGING - 3
*
*     The right side: all that U22 and B1 contribute.  Term LAGGING is
*     the one that is multiplied by M'.
*
      CALL xGEMM( 'N', 'C', R, K, Q, -ONE, B, LD, G( 1, K+1 ), LDG,
     $            ZERO, WORK( 1, 1, 3 ), R )
      DO I = 1, 2
         IF( LEFT( I ).EQ.0 ) THEN
            CALL xLASET( 'F', R, K, ZERO, ZERO, WORK( 1, 1, I ), R )
         ELSE
            CALL xGEMM( 'N', 'N', R, K, K, ONE, S( 1, R+1, I ), LD,
     $                  U( R+1, R+1 ), LD, ZERO, WORK( 1, 1, I ), R )
            IF( I.EQ.LAGGING ) THEN
               CALL xGEMM( 'N', 'C', R, K, K,
     $                     AS_SCALAR( -WEIGHT( I ) ), WORK( 1, 1, I ),
     $                     R, G, LDG, ONE, WORK( 1, 1, 3 ), R )
            ELSE
               DO J = 1, K
                  CALL xAXPY( R, AS_SCALAR( -WEIGHT( I ) ),
     $                        WORK( 1, J, I ), 1, WORK( 1, J, 3 ), 1 )
               END DO
            END IF
         END IF
      END DO
*
      CALL xBARTELS_STEWART( R, K, .FALSE., LEFT, RIGHT, WEIGHT, S, LD,
     $                       R, G, LDG, K, WORK( 1, 1, 3 ), R, BIG,
     $                       STEP, WORK( 1, 1, 4 ) )
      IF( STEP.GT.0 ) THEN
         SHIFT = SHIFT + STEP
         CALL xSHIFT( N, N - R, U( 1, R+1 ), LD, -STEP )
         CALL xSHIFT( R, P, B, LD, -STEP )
         CALL xSHIFT( R, 2*K, WORK, R, -STEP )
      END IF
      CALL xLACPY( 'F', R, K, WORK( 1, 1, 3 ), R, U( 1, R+1 ), LD )
*
      IF( LEFT( LAGGING ).GT.0 ) THEN
         CALL xHESSENBERG_MULTIPLY( R, K, S( 1, 1, LAGGING ), LD,
     $                              WORK( 1, 1, 3 ), R, ONE,
     $                              WORK( 1, 1, LAGGING ), R )
      ELSE
         LAGGING = 3
      END IF
      IF( DISCRETE ) THEN
         CALL xLACPY( 'F', R, Q, B, LD, WORK( 1, 1, 4 ), R )
         CALL xGEMM( 'N', 'C', R, Q, Q, ONE, WORK( 1, 1, 4 ), R,
     $               G( K+1, K+1 ), LDG, ZERO, B, LD )
         CALL xGEMM( 'N', 'C', R, Q, K, AS_SCALAR( RATIO ), WORK, R,
     $               G( K+1, 1 ), LDG, ONE, B, LD )
      ELSE
         CALL xGEMM( 'N', 'N', R, Q, K, -ONE, WORK( 1, 1, LAGGING ), R,
     $               G( 1, K+1 ), LDG, ONE, B, LD )
      END IF
      END
