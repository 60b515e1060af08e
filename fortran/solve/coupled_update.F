#include "mateq.h"
      SUBROUTINE xCOUPLED_UPDATE( SIDE, DUAL, M, N, WEIGHT, A, X, FIRST,
     $                            LAST, I1, I2, J1, J2 )
*
*     In the equations of xCOUPLED_TILES, moves the solved block with
*     rows I1 to I2 and columns J1 to J2 to the right sides of the blocks
*     that wait for it: those in its columns, with A = L (SIDE = 'L'), or
*     those in its rows, with A = R.  Only rows, or columns, FIRST to
*     LAST are touched.
*
      IMPLICIT NONE
      CHARACTER          SIDE
      LOGICAL            DUAL
      INTEGER            M, N, FIRST, LAST, I1, I2, J1, J2
      DOUBLE PRECISION   WEIGHT( 2 )
      SCALAR             A( * ), X( M, N, 2 )
*
      INTEGER            I, J, K, LD, MI, NJ
      INTEGER*8          AT
      SCALAR             ALPHA, FACTOR( 2 )
      AT( I, J ) = I + LD*( J - 1 + INT( LD, 8 )*( K - 1 ) )
*
      MI = I2 - I1 + 1
      NJ = J2 - J1 + 1
      LD = N
      IF( SIDE.EQ.'L' ) LD = M
      DO K = 1, 2
         ALPHA = -WEIGHT( K )
         IF( SIDE.EQ.'L' .AND. .NOT.DUAL .AND. MI.LE.2 ) THEN
*           This is over before xGEMM would have begun.
            DO J = J1, J2
               FACTOR( 1 ) = ALPHA*X( I1, J, 1 )
               FACTOR( 2 ) = ZERO
               IF( MI.EQ.2 ) FACTOR( 2 ) = ALPHA*X( I2, J, 1 )
               DO I = FIRST, I1 - 1
                  X( I, J, K ) = X( I, J, K ) +
     $                           A( AT( I, I1 ) )*FACTOR( 1 ) +
     $                           A( AT( I, I2 ) )*FACTOR( 2 )
               END DO
            END DO
         ELSE IF( SIDE.EQ.'L' .AND. DUAL ) THEN
            IF( I2.LT.LAST ) CALL xGEMM( 'C', 'N', LAST - I2, NJ, MI,
     $         ALPHA, A( AT( I1, I2+1 ) ), M, X( I1, J1, K ), M, ONE,
     $         X( I2+1, J1, 1 ), M )
         ELSE IF( SIDE.EQ.'L' ) THEN
            IF( I1.GT.FIRST ) CALL xGEMM( 'N', 'N', I1 - FIRST, NJ, MI,
     $         ALPHA, A( AT( FIRST, I1 ) ), M, X( I1, J1, 1 ), M, ONE,
     $         X( FIRST, J1, K ), M )
         ELSE IF( DUAL ) THEN
            IF( J1.GT.FIRST ) CALL xGEMM( 'N', 'C', MI, J1 - FIRST, NJ,
     $         ALPHA, X( I1, J1, K ), M, A( AT( FIRST, J1 ) ), N, ONE,
     $         X( I1, FIRST, 2 ), M )
         ELSE
            IF( J2.LT.LAST ) CALL xGEMM( 'N', 'N', MI, LAST - J2, NJ,
     $         ALPHA, X( I1, J1, 2 ), M, A( AT( J1, J2+1 ) ), N, ONE,
     $         X( I1, J2+1, K ), M )
         END IF
      END DO
      END
