#include "mateq.h"
      SUBROUTINE xADOPT_UNITS( N, LAST, UNITS, SIDE, FORM, NOTES,
     $                         IWORK )
*
*     Notes the UNITS, which are in the user's order, as the exponents on
*     one SIDE of a record, or their negatives if SIDE is negative.  The
*     other side makes it a similarity for a matrix, and equilibrates the
*     rows, or the columns, of a pencil.  FORM is not yet scaled.
*
*     Workspace: 4 N integers.
*
      IMPLICIT NONE
      INTEGER            N, LAST, UNITS( N ), SIDE, NOTES( * ),
     $                   IWORK( N, 2, 2 )
      SCALAR             FORM( N, N, * )
*
      INTEGER            BOTH, GIVEN, I, K, MID, OFFSET, OTHER
      MID( I ) = ( MAXVAL( NOTES( I+1:I+N ) ) +
     $             MINVAL( NOTES( I+1:I+N ) ) ) / 2
*
      K = 3 - ABS( SIDE )
      GIVEN = SCALES_AT( ABS( SIDE ), N ) - 1
      OTHER = SCALES_AT( K, N ) - 1
      DO I = 1, N
         NOTES( GIVEN+I ) = SIGN( 1, SIDE )*
     $                      UNITS( NOTES( ORDER_AT+I-1 ) )
      END DO
      NOTES( GIVEN+1:GIVEN+N ) = NOTES( GIVEN+1:GIVEN+N ) - MID( GIVEN )
      NOTES( OTHER+1:OTHER+N ) = -NOTES( GIVEN+1:GIVEN+N )
      IF( LAST.EQ.1 ) RETURN
*
*     The two matrices are compared in the unit of time in which their
*     lines are, on average, of one size.
*
      DO I = 1, 2
         CALL xLINE_SCALES( N, N, FORM( 1, 1, I ), N, NOTES( GIVEN+1 ),
     $                      NOTES( GIVEN+1 ), IWORK( 1, 1, I ),
     $                      IWORK( 1, 2, I ) )
      END DO
      BOTH = 0
      OFFSET = 0
      DO I = 1, N
         IF( MAX( IWORK( I, K, 1 ), IWORK( I, K, 2 ) ).LT.ZERO_LINE )
     $      THEN
            BOTH = BOTH + 1
            OFFSET = OFFSET + IWORK( I, K, 2 ) - IWORK( I, K, 1 )
         END IF
      END DO
      OFFSET = OFFSET / MAX( BOTH, 1 )
      DO I = 1, N
         NOTES( OTHER+I ) = MIN( IWORK( I, K, 1 ) + OFFSET,
     $                           IWORK( I, K, 2 ) )
         IF( NOTES( OTHER+I ).GT.ZERO_LINE / 2 ) NOTES( OTHER+I ) = 0
      END DO
      NOTES( OTHER+1:OTHER+N ) = NOTES( OTHER+1:OTHER+N ) - MID( OTHER )
      END
