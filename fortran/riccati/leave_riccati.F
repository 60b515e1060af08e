#include "field.h"
#include "reduction.h"
#include "riccati.h"
      SUBROUTINE xLEAVE_RICCATI( N, M, UNITS, X, K, STATUS )
*
*     Takes a solution and its gain from these UNITS to the user's.  OVERFLOWED
*     or UNDERFLOWED may be added to STATUS.
*
      IMPLICIT NONE
      INTEGER            N, M, UNITS( 2*N+M ), STATUS
      SCALAR             X( N, N ), K( M, N )
*
      INTEGER            OWN, SHIFT
*
      SHIFT = 0
      CALL xRESTORE_SCALE( N, N, X, .TRUE., UNITS, UNITS, SHIFT,
     $                     STATUS )
      OWN = 0
      SHIFT = 0
      UNITS( N+1:2*N ) = -UNITS( N+1:2*N )
      CALL xRESTORE_SCALE( M, N, K, .TRUE., UNITS( 2*N+1 ),
     $                     UNITS( N+1 ), SHIFT, OWN )
      UNITS( N+1:2*N ) = -UNITS( N+1:2*N )
      STATUS = MAX( STATUS, MERGE( OWN, 0, OWN.EQ.OVERFLOWED ) )
      END
