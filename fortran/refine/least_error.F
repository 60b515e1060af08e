#include "field.h"
#include "record.h"
#include "equation.h"
      INTEGER FUNCTION xLEAST_ERROR( EQUATION, R, UNITS, FLOOR, WORK,
     $                               IWORK )
*
*     The exponent of the least error, in the UNITS of a solution, that
*     accounts for its residual R.  Errors below 2**FLOOR do not count.
*
*     An error of one in every entry changes a term  L X R'  by at most
*     |L| u v' |R|', where u and v are the sizes of the rows and columns of X.
*     No record is asked.  So this sees what a correction misses when the
*     residuals of small equations are lost in the rounding of large ones.
*
*     Workspace: MAX( M, N )**2, and 4 ( M + N ) integers.
*
      IMPLICIT NONE
#include "arguments.h"
      INTEGER            UNITS( M+N, * ), FLOOR, IWORK( M+N, 4 )
      SCALAR             R( M, N, * ), WORK( * )
*
      INTEGER            AT, COUNT, I, J, K, LEAST, NOISE, ORDER, SIDE,
     $                   SIZE, T, TOP, WHICH, TERM( 5, 4 ), xMAGNITUDE
*
      CALL LIST_TERMS( EQ, COUNT, TERM )
      LEAST = NO_EXPONENT
      DO K = 1, UNKNOWNS
*
*        IWORK( :, T ) := the units of term T of equation K.
*
         NOISE = 0
         DO T = 1, 2
            J = 2*( K - 1 ) + T
            TOP = 0
            DO SIDE = 1, 2
               AT = MERGE( 1, M + 1, SIDE.EQ.1 )
               ORDER = MERGE( M, N, SIDE.EQ.1 )
               WHICH = TERM( MERGE( TERM_L, TERM_R, SIDE.EQ.1 ), J )
               I = TERM( TERM_SOURCE, J )
               IWORK( AT:AT+ORDER-1, T ) = UNITS( AT:AT+ORDER-1, I )
               IF( WHICH.EQ.0 ) CYCLE
               IWORK( AT:AT+ORDER-1, 4 ) = -UNITS( AT:AT+ORDER-1, I )
               CALL xCOEFFICIENT( EQUATION, -WHICH, .FALSE., WORK )
               CALL xLINE_SCALES( ORDER, ORDER, WORK, ORDER,
     $                            IWORK( AT, 4 ), IWORK( AT, 4 ),
     $                            IWORK( AT, 3 ), IWORK( AT, T ) )
               TOP = TOP + xMAGNITUDE( ORDER, ORDER, WORK, ORDER )
            END DO
            NOISE = MAX( NOISE, TOP )
         END DO
         DO J = 1, N
            DO I = 1, M
               SIZE = EXPONENT_OR_NONE( ABS1( R( I, J, K ) ) )
               LEAST = MAX( LEAST, MERGE( SIZE, 4*NO_EXPONENT,
     $                 SIZE.GT.FLOOR+NOISE ) +
     $                 MIN( IWORK( I, 1 ) + IWORK( M+J, 1 ),
     $                      IWORK( I, 2 ) + IWORK( M+J, 2 ) ) )
            END DO
         END DO
      END DO
*
*     Each sum was taken for its largest term.  Signs at random add up to this.
*
      xLEAST_ERROR = LEAST - EXPONENT( SQRT( 2.0D0*M*N ) )
      END
