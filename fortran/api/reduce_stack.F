#include "field.h"
#include "reduction.h"
      SUBROUTINE xREDUCE_STACK( N, COUNT, SLOTS, OPTIONS, STORED, WHICH,
     $                          A, E, FORM, NOTES, WORK, LWORK, IWORK,
     $                          ANY )
*
*     xREDUCE_GIVEN for COUNT matrices (SLOTS = 2) or pencils (SLOTS = 4).
*     Number I is made of the members WHICH( :, I ) of A and E, counted
*     from zero.  ANY is the worst of their outcomes.
*
      IMPLICIT NONE
      INTEGER            N, COUNT, SLOTS, OPTIONS, STORED( 2 ), LWORK,
     $                   WHICH( 2, * ), NOTES( NOTES_LENGTH( N ), * ),
     $                   IWORK( * ), ANY
      SCALAR             A( N, N, 0:* ), E( N, N, 0:* ),
     $                   FORM( N, N, SLOTS, * ), WORK( * )
*
      INTEGER            I
*
      ANY = 0
      DO I = 1, COUNT
         CALL xREDUCE_GIVEN( N, SLOTS.EQ.4, OPTIONS, STORED,
     $                       A( 1, 1, WHICH( 1, I ) ), N,
     $                       E( 1, 1, WHICH( 2, I ) ), N, IWORK,
     $                       NO_SIDE, FORM( 1, 1, 1, I ), NOTES( 1, I ),
     $                       WORK, IWORK, LWORK )
         ANY = MAX( ANY, NOTES( OUTCOME, I ) )
      END DO
      END
