#include "mateq.h"
      SUBROUTINE xFACTOR( N, P, DISCRETE, OUTER, FORM, NOTES, B, U,
     $                    SHIFT, STATUS, GROWTH, WORK, IWORK )
*
*     The upper triangular factor U, with a non-negative diagonal, of the
*     solution of
*
*         A X E' + E X A' = -B B'   or, if DISCRETE,
*         A X A' - E X E' = -B B',
*
*     for the record of (A, E), once xSCREEN has passed it as stable.
*     X = U U' if OUTER, and U' U otherwise.  B is N x P with P >= 2, and
*     is destroyed.  SHIFT, STATUS and GROWTH are those of xSOLVE.
*
*     Workspace: from sizes_of, and 3 N + P integers.
*
      IMPLICIT NONE
      LOGICAL            DISCRETE, OUTER
      INTEGER            N, P, NOTES( * ), SHIFT, STATUS, GROWTH,
     $                   IWORK( * )
      SCALAR             FORM( * ), B( * ), U( * ), WORK( * )
*
      LOGICAL            STABLE
      INTEGER            BEFORE, KA, KE, POWER, REST, SIZE, STEP,
     $                   LEFT( 2 ), RIGHT( 2 ), xMAGNITUDE
      DOUBLE PRECISION   BIG, WEIGHT( 2 )
*
*     Only the ratio of the two matrices matters in discrete time.
*
      CALL TERMS( DISCRETE, 1, NOTES, NOTES, LEFT, RIGHT, WEIGHT, POWER,
     $            SIZE, BIG )
      KE = NOTES( SHIFT_OF( 2 ) )
      KA = NOTES( SHIFT_OF( 1 ) )
      IF( DISCRETE ) KA = KE
*
      REST = N*N + 1
      CALL xENTER( .FALSE., N, P, FORM, NOTES, ROW_SIDE, FORM, NOTES,
     $             NO_SIDE, B, SHIFT, WORK, IWORK )
      BEFORE = MAX( -2000, xMAGNITUDE( N, P, B, N ) )
      IF( N.GE.TEAM_FROM ) CALL START_THREADS( TEAM( N ) )
      CALL xHAMMARLING( DISCRETE, NOTES( AT_T ).GT.0, N, P,
     $                  SCALE( 1.0D0, NOTES( SHIFT_OF( 1 ) ) - KA ),
     $                  FORM, B, WORK, MIN( BIG, 2.0D0**500 ), STEP,
     $                  STABLE, WORK( REST ), WORK( REST+N ) )
      IF( N.GE.TEAM_FROM ) CALL STOP_THREADS
      IF( .NOT.STABLE ) THEN
         STATUS = UNSTABLE
         RETURN
      END IF
      STEP = STEP - ( KA + KE ) / 2
      GROWTH = 2*( xMAGNITUDE( N, N, WORK, N ) + STEP - BEFORE ) +
     $         POWER + SIZE
      SHIFT = SHIFT + STEP
      CALL xLEAVE_FACTOR( OUTER, N, FORM, NOTES, WORK, U, SHIFT, STATUS,
     $                    WORK( REST ), IWORK )
      END
