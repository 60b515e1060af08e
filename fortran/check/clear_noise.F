#include "field.h"
#include "record.h"
#include "equation.h"
#include "thresholds.h"
#include "tiles.h"
      LOGICAL FUNCTION xCLEAR_NOISE( EQUATION, NOTESL, NOTESR, SHIFT, X,
     $                               XLOW, UNITS, SPARE, WORK, IWORK )
*
*     Whether the entries of X + XLOW that xREFINE has left unresolved are
*     zeros.  If so, X returns them as such.
*
*     A sparse right side can make whole rows cancel, whatever the values of
*     the coefficients.  Refinement then only shrinks their rounding errors.
*     They are zeros if without them every single equation holds far better
*     than it does once the data have moved by a few ulps.
*
*     Workspace: four unknowns in SPARE, and that of xRESIDUAL.
*
      IMPLICIT NONE
#include "arguments.h"
      INTEGER            NOTESL( * ), NOTESR( * ), SHIFT, UNITS( * ),
     $                   IWORK( * )
      SCALAR             X( M, N, * ), XLOW( M, N, * ),
     $                   SPARE( M, N, UNKNOWNS, 4 ), WORK( * )
*
      INTEGER            HIGH, LOW, EXACTLY, MOVED
      PARAMETER          ( HIGH = 1, LOW = 2, EXACTLY = 3, MOVED = 4 )
      LOGICAL            KEPT
      INTEGER            DRAW, I, J, K, FLOOR, xSCALED_MAGNITUDE
*
      DO K = 1, UNKNOWNS
         CALL BALANCED_UNITS( EQ( AT_TASK ), .TRUE., K, M, N, NOTESL,
     $                        NOTESR, IWORK )
         FLOOR = xSCALED_MAGNITUDE( M, N, X( 1, 1, K ), M, IWORK,
     $                              IWORK( M+1 ) ) - NOISE_DEPTH
         DO J = 1, N
            DO I = 1, M
               KEPT = EXPONENT_OR_NONE( ABS1( X( I, J, K ) ) ) +
     $                IWORK( I ) + IWORK( M+J ).GT.FLOOR
               SPARE( I, J, K, HIGH ) = MERGE( X(I,J,K), ZERO, KEPT )
               SPARE( I, J, K, LOW ) = MERGE( XLOW(I,J,K), ZERO, KEPT )
            END DO
         END DO
      END DO
*
*     The right side moves first, and then the coefficients.  An equation that
*     has passed is struck out.
*
#define CLEARED SPARE(1,1,1,HIGH),SPARE(1,1,1,LOW),.TRUE.,UNITS
      CALL xRESIDUAL( EQUATION, FULLY, 0, SHIFT, CLEARED,
     $                SPARE( 1, 1, 1, EXACTLY ), WORK, IWORK )
      DO DRAW = 0, DRAWS
         IF( DRAW.GT.0 ) CALL xRESIDUAL( EQUATION, FULLY, DRAW, SHIFT,
     $                 CLEARED, SPARE( 1, 1, 1, MOVED ), WORK, IWORK )
         xCLEAR_NOISE = .TRUE.
         DO K = 1, UNKNOWNS
            IF( DRAW.EQ.0 ) THEN
               CALL xCOEFFICIENT( EQUATION, 4 + K, .FALSE.,
     $                            SPARE( 1, 1, K, MOVED ) )
               CALL xSHIFT( M, N, SPARE( 1, 1, K, MOVED ), M,
     $                      SHIFT - DIGITS( EPS ) )
            END IF
            DO J = 1, N
               DO I = 1, M
                  IF( ABS1( SPARE( I,J,K,EXACTLY ) )*2**FAR_BETTER.LE.
     $                ABS1( SPARE( I, J, K, MOVED ) ) ) THEN
                     SPARE( I, J, K, EXACTLY ) = ZERO
                  ELSE
                     xCLEAR_NOISE = .FALSE.
                  END IF
               END DO
            END DO
         END DO
         IF( xCLEAR_NOISE ) THEN
            CALL xCOPY( M*N*UNKNOWNS, SPARE, 1, X, 1 )
            RETURN
         END IF
      END DO
      END
