#include "symbols.h"
#include "reduction.h"
      LOGICAL FUNCTION IS_PLAIN( NOTES )
*
*     Whether a reduction took only unitary transforms, of data within the
*     safe range.  Solutions are then backward stable without a check.
*
      IMPLICIT NONE
      INTEGER            NOTES( * )
*
      INTEGER            K
*
      IS_PLAIN = NOTES( BALANCED ).EQ.0 .AND. NOTES( INEXACT ).EQ.0
      DO K = 1, 2
         IS_PLAIN = IS_PLAIN .AND. NOTES( SHIFT_OF( K ) ).EQ.0 .AND.
     $              NOTES( SIZE_OF( K ) ).LE.SAFE_RANGE
      END DO
      END
