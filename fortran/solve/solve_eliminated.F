#include "field.h"
#include "record.h"
      SUBROUTINE xSOLVE_ELIMINATED( LENGTH, K, PIVOTS, X, STATUS )
*
*     X overwrites the right side, for the factors K of xFACTOR_KRONECKER.  The
*     scales of their rows follow the PIVOTS.  OVERFLOWED is added to STATUS if
*     X is not finite.
*
      IMPLICIT NONE
      INTEGER            LENGTH, PIVOTS( LENGTH, 2 ), STATUS
      SCALAR             K( LENGTH, LENGTH ), X( LENGTH )
*
      INTEGER            INFO, xMAGNITUDE
*
      CALL xRESCALE( LENGTH, 1, X, LENGTH, PIVOTS( 1, 2 ), [ 0 ], 0 )
      CALL xGETRS( 'N', LENGTH, 1, K, LENGTH, PIVOTS, X, LENGTH, INFO )
      IF( xMAGNITUDE( LENGTH, 1, X, LENGTH ).EQ.-NO_EXPONENT )
     $   STATUS = IOR( STATUS, OVERFLOWED )
      END
