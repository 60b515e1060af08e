#include "mateq.h"
      SUBROUTINE xSOLVE_COUPLED( M, N, DUAL, FORML, NOTESL, FORMR,
     $                           NOTESR, X, STATUS, GROWTH, WORK,
     $                           IWORK )
*
*     Solves, for the records of the pencils (A, E) and (B, F),
*
*         A X - Y B = G,    E X - Y F = H,    or, if DUAL,
*         A' X + E' Y = G,  X B' + Y F' = -H,
*
*     once xSCREEN has passed them.  Their Q and Z must be unitary.
*     (X, Y) overwrites (G, H) in X( :, :, 1:2 ).  What there is to report
*     is added to STATUS.  GROWTH is that of xSOLVE_REDUCED, plus the
*     exponent by which the smaller unknown falls short of the larger.
*
*     Workspace: from sizes_of, and M + N integers.
*
      IMPLICIT NONE
      LOGICAL            DUAL
      INTEGER            M, N, NOTESL( * ), NOTESR( * ), STATUS,
     $                   GROWTH, IWORK( * )
      SCALAR             FORML( * ), FORMR( * ), X( M, N, 2 ), WORK( * )
*
*     POWER( K, 1 ) scales equation K, and POWER( K, 2 ) unknown K.  The
*     dual swaps the two.
*
      INTEGER            BEFORE, IN, J, K, OUT, SHIFT, SIZE, STEP,
     $                   TASK, OWN( 2 ), POWER( 2, 2 ), RAW( 2, 2 ),
     $                   SIDES( 2 ), xMAGNITUDE
      DOUBLE PRECISION   WEIGHT( 2, 2 )
*
*     Scale the unknowns, then the equations, to weights of at most one.
*
      SIZE = NO_EXPONENT
      DO K = 1, 2
         RAW( K, 1 ) = NOTESL( SHIFT_OF( K ) )
         RAW( K, 2 ) = NOTESR( SHIFT_OF( K ) )
         SIZE = MAX( SIZE, NOTESL( SIZE_OF( K ) ),
     $               NOTESR( SIZE_OF( K ) ) )
      END DO
      DO J = 1, 2
         POWER( J, 2 ) = MAX( RAW( 1, J ), RAW( 2, J ) )
      END DO
      DO K = 1, 2
         POWER( K, 1 ) = MAX( RAW( K, 1 ) - POWER( 1, 2 ),
     $                        RAW( K, 2 ) - POWER( 2, 2 ) )
         DO J = 1, 2
            WEIGHT( K, J ) = SCALE( DBLE( 3 - 2*J ), RAW( K, J ) -
     $                              POWER( K, 1 ) - POWER( J, 2 ) )
         END DO
      END DO
*
      TASK = COUPLED_PAIR
      IN = 1
      IF( DUAL ) THEN
         TASK = DUAL_PAIR
         IN = 2
      END IF
      OUT = 3 - IN
      DO K = 1, 2
         CALL ACTING_SIDES( TASK, .FALSE., K, SIDES )
         CALL xENTER( .FALSE., M, N, FORML, NOTESL, SIDES( 1 ), FORMR,
     $                NOTESR, SIDES( 2 ), X( 1, 1, K ), OWN( K ), WORK,
     $                IWORK )
         OWN( K ) = OWN( K ) - POWER( K, IN )
      END DO
      SHIFT = MAX( OWN( 1 ), OWN( 2 ) )
      DO K = 1, 2
         CALL xSHIFT( M, N, X( 1, 1, K ), M, OWN( K ) - SHIFT )
      END DO
      BEFORE = MAX( -2000, xMAGNITUDE( M, 2*N, X, M ) )
      CALL xCOUPLED_TILES( DUAL, M, N, WEIGHT, FORML, FORMR, X,
     $                     SCALE( 1.0D0, 960 - MAX( 0, SIZE ) ), STEP,
     $                     WORK )
      DO K = 1, 2
         OWN( K ) = xMAGNITUDE( M, N, X( 1, 1, K ), M )
      END DO
      GROWTH = MAX( OWN( 1 ), OWN( 2 ) ) + STEP + SIZE - BEFORE +
     $         MIN( ABS( OWN( 1 ) - OWN( 2 ) ), DIGITS( EPS ) )
      DO K = 1, 2
         OWN( K ) = SHIFT + STEP - POWER( K, OUT )
         CALL ACTING_SIDES( TASK, .TRUE., K, SIDES )
         CALL xLEAVE( .FALSE., M, N, FORML, NOTESL, SIDES( 1 ), FORMR,
     $                NOTESR, SIDES( 2 ), X( 1, 1, K ), OWN( K ),
     $                STATUS, WORK, IWORK )
      END DO
      END
