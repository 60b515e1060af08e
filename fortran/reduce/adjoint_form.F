#include "mateq.h"
      SUBROUTINE xADJOINT_FORM( N, FORM, NOTES )
*
*     Turns the record of (A, E) into that of (A', E').  Reversing the
*     order of rows and columns makes S' and T' upper triangular again,
*     which is why no solver needs a transposed twin.
*
*     Cost: O( N**2 ).
*
      IMPLICIT NONE
      INTEGER            N, NOTES( * )
      SCALAR             FORM( N, N, * )
*
      INTEGER            I, IQ, IZ, J, K
*
      CALL xFLIP( N, FORM )
      IF( NOTES( AT_T ).GT.0 ) CALL xFLIP( N, FORM( 1, 1, 2 ) )
      IQ = NOTES( AT_Q )
      IZ = NOTES( AT_Z )
      IF( IQ.EQ.0 ) THEN
         CALL REVERSE_NOTES( N, NOTES )
      ELSE
         DO K = MIN( IQ, IZ ), MAX( IQ, IZ )
            DO J = 1, N / 2
               CALL xSWAP( N, FORM( 1, J, K ), 1, FORM( 1, N+1-J, K ),
     $                     1 )
            END DO
         END DO
      END IF
      NOTES( AT_Q ) = IZ
      NOTES( AT_Z ) = IQ
      DO I = SCALES_AT( ROW_SIDE, N ), SCALES_AT( COLUMN_SIDE, N ) - 1
         K = NOTES( I )
         NOTES( I ) = NOTES( I+N )
         NOTES( I+N ) = K
      END DO
      END
