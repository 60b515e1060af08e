#include "mateq.h"
      SUBROUTINE TERMS( DISCRETE, SIGN, NOTESL, NOTESR, LEFT, RIGHT,
     $                  WEIGHT, SHIFT, SIZE, BIG )
*
*     Writes the operator of two reductions,
*
*         Sl X Tr' + SIGN Tl X Sr'   or, if DISCRETE,
*         Sl X Sr' + SIGN Tl X Tr',
*
*     as  2**SHIFT ( w1 L1 X R1' + w2 L2 X R2' ),  in the arguments of
*     xBARTELS_STEWART.  The bracket is of the order of 2**SIZE, and no
*     product in it overflows while X is below BIG.
*
      IMPLICIT NONE
      LOGICAL            DISCRETE
      INTEGER            SIGN, NOTESL( * ), NOTESR( * ), LEFT( 2 ),
     $                   RIGHT( 2 ), SHIFT, SIZE
      DOUBLE PRECISION   WEIGHT( 2 ), BIG
*
      INTEGER            J, K, ROOM, SL, SR, POWER( 2 ), TERM( 2 )
*
      ROOM = 960
      DO K = 1, 2
         J = 3 - K
         IF( DISCRETE ) J = K
         LEFT( K ) = 1
         RIGHT( K ) = 1
         IF( K.EQ.2 ) LEFT( K ) = NOTESL( AT_T )
         IF( J.EQ.2 ) RIGHT( K ) = NOTESR( AT_T )
         POWER( K ) = NOTESL( SHIFT_OF( K ) ) + NOTESR( SHIFT_OF( J ) )
         SL = NOTESL( SIZE_OF( K ) )
         SR = NOTESR( SIZE_OF( J ) )
         IF( MIN( SL, SR ).EQ.NO_EXPONENT ) POWER( K ) = NO_EXPONENT
         TERM( K ) = POWER( K ) + SL + SR
         ROOM = MIN( ROOM, 960 - MAX( 0, SL ) - MAX( 0, SR ) )
      END DO
      SHIFT = MAX( POWER( 1 ), POWER( 2 ) )
      SIZE = MAX( TERM( 1 ), TERM( 2 ) ) - SHIFT
      WEIGHT( 1 ) = SCALE( 1.0D0, POWER( 1 ) - SHIFT )
      WEIGHT( 2 ) = SCALE( DBLE( SIGN ), POWER( 2 ) - SHIFT )
      BIG = SCALE( 1.0D0, ROOM )
      END
