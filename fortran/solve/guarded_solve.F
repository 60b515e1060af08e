#include "mateq.h"
      SUBROUTINE xGUARDED_SOLVE( N, P, X, BIG, SHIFT )
*
*     Solves  P x = 2**(-SHIFT) c  for N <= 8, stably and without
*     overflow.  X overwrites c, and SHIFT >= 0 keeps it below BIG.  If P
*     or c is not finite, X is NaN and SHIFT = 0.
*
*     The system is equilibrated, and eliminated with complete pivoting.
*     If a pivot is at rounding level, partial pivoting, which respects a
*     triangular structure, is tried instead.  If that meets a zero, the
*     small pivots of complete pivoting are raised to rounding level.
*
      IMPLICIT NONE
      INTEGER            N, SHIFT
      SCALAR             P( N, N ), X( N )
      DOUBLE PRECISION   BIG
*
*     Scaling by more than is needed saves doing it again at once.
*
      INTEGER            MARGIN, COMPLETE, PARTIAL, RAISED
      DOUBLE PRECISION   GROWTH
      PARAMETER          ( MARGIN = 40, COMPLETE = 1, PARTIAL = 2,
     $                     RAISED = 3, GROWTH = 2.0D0**900 )
      INTEGER            I, IP, J, JP, K, PASS, POWER, STEP, TOP,
     $                   NONE( 1 ), ROWS( 8 ), COLS( 8 ), ORDER( 8 ),
     $                   SIZES( 8, 8 ), xSCALED_MAGNITUDE
      DOUBLE PRECISION   BEST
      SCALAR             F, U( 8, 9 )
      DATA               NONE / 0 /
*
*     Zero times a number is NaN unless that number is finite.
*
      SHIFT = 0
      F = ZERO
      DO I = 1, N
         U( I, 1 ) = ZERO*X( I )
         ROWS( I ) = 2000
         DO J = 1, N
            U( I, 1 ) = U( I, 1 ) + ZERO*P( I, J )
            SIZES( I, J ) = MIN( 1022, INT( ISHFT( TRANSFER(
     $                      ABS1( P( I, J ) ), 0_8 ), -52 ) ) - 1023 )
            IF( P( I, J ).EQ.ZERO ) SIZES( I, J ) = NO_EXPONENT
            ROWS( I ) = MIN( ROWS( I ), -SIZES( I, J ) )
         END DO
         F = F + U( I, 1 )
      END DO
      IF( F.NE.ZERO ) THEN
         DO I = 1, N
            X( I ) = F
         END DO
         RETURN
      END IF
      DO J = 1, N
         COLS( J ) = 2000
         DO I = 1, N
            COLS( J ) = MIN( COLS( J ), -SIZES( I, J ) - ROWS( I ) )
         END DO
      END DO
      POWER = xSCALED_MAGNITUDE( N, 1, X, N, ROWS, NONE )
      CALL xRESCALE( N, 1, X, N, ROWS, NONE, -POWER )
*
*     U is the system with its right side, and ORDER tells which unknown
*     each column belongs to.  Only a zero meets a scale beyond 2**1023.
*
      DO 10 PASS = COMPLETE, RAISED
         DO J = 1, N
            ORDER( J ) = J
            U( J, N+1 ) = X( J )
            DO I = 1, N
               K = MIN( ROWS( I ) + COLS( J ), 1023 )
               U( I, J ) = P( I, J )*POW2( K )
            END DO
         END DO
         DO K = 1, N
            IP = K
            JP = K
            BEST = 0
            DO J = K, N
               IF( PASS.EQ.PARTIAL .AND. J.GT.K ) EXIT
               DO I = K, N
                  IF( ABS1( U( I, J ) ).GT.BEST ) THEN
                     BEST = ABS1( U( I, J ) )
                     IP = I
                     JP = J
                  END IF
               END DO
            END DO
            IF( PASS.EQ.PARTIAL ) THEN
               IF( BEST.EQ.0 ) GO TO 10
            ELSE IF( BEST.LT.EPS ) THEN
               IF( PASS.EQ.COMPLETE ) GO TO 10
               U( IP, JP ) = EPS
            END IF
            J = ORDER( K )
            ORDER( K ) = ORDER( JP )
            ORDER( JP ) = J
            DO I = 1, N
               F = U( I, K )
               U( I, K ) = U( I, JP )
               U( I, JP ) = F
            END DO
            DO J = K, N + 1
               F = U( K, J )
               U( K, J ) = U( IP, J )
               U( IP, J ) = F
            END DO
            DO I = K + 1, N
               F = U( I, K ) / U( K, K )
               DO J = K + 1, N + 1
                  U( I, J ) = U( I, J ) - F*U( K, J )
               END DO
            END DO
         END DO
         GO TO 20
   10 CONTINUE
*
*     Back substitution, with every unknown kept below GROWTH.
*
   20 DO K = N, 1, -1
         BEST = GROWTH*ABS1( U( K, K ) )
         IF( ABS1( U( K, N+1 ) ).GT.BEST ) THEN
            STEP = EXPONENT( ABS1( U( K, N+1 ) ) ) - EXPONENT( BEST )
            CALL xSHIFT( N, 1, U( 1, N+1 ), 8, -STEP - 1 )
            POWER = POWER + STEP + 1
         END IF
         F = U( K, N+1 ) / U( K, K )
         U( K, N+1 ) = F
         DO I = 1, K - 1
            U( I, N+1 ) = U( I, N+1 ) - F*U( I, K )
         END DO
      END DO
      DO K = 1, N
         X( ORDER( K ) ) = U( K, N+1 )
      END DO
*
      TOP = xSCALED_MAGNITUDE( N, 1, X, N, COLS, NONE ) + POWER
      IF( TOP.GE.EXPONENT( BIG ) )
     $   SHIFT = TOP - EXPONENT( BIG ) + MARGIN
      CALL xRESCALE( N, 1, X, N, COLS, NONE, POWER - SHIFT )
      END
