#include "symbols.h"
#include "riccati.h"
      DOUBLE PRECISION FUNCTION POLE_GAP( KIND, RE, IM, BETA )
*
*     How far the pole RE + i IM lies on the side of the boundary that the KIND
*     of equation wants.  It is infinite if BETA is zero, and on the wrong side.
*
      IMPLICIT NONE
      INTEGER            KIND
      DOUBLE PRECISION   RE, IM, BETA
*
      POLE_GAP = MERGE( 1 - HYPOT( RE, IM ), -RE, SAMPLED )
      IF( IAND( KIND, ANTISTABLE ).NE.0 ) POLE_GAP = -POLE_GAP
      IF( .NOT.( BETA.GT.0 .AND. ABS( POLE_GAP ).LE.HUGE( RE ) ) )
     $   POLE_GAP = -HUGE( RE )
      END
