#include "mateq.h"
      SUBROUTINE xSMALL_QUOTIENT( N, A, E, X, LD, GROWTH, W, WORK )
*
*     X := E**(-1) A  and its GROWTH, for a small order.  That is huge if E is
*     singular or X exceeds LARGEST_QUOTIENT.
*
*     Workspace: 2 N**2 in W, and 3 N.  Cost: 13/3 N**3.
*
      IMPLICIT NONE
      INTEGER            N, LD
      DOUBLE PRECISION   GROWTH
      SCALAR             A( LD, * ), E( LD, * ), X( LD, * ),
     $                   W( 2*N, N ), WORK( * )
*
      DOUBLE PRECISION   NORM, xFROBENIUS
*
      CALL xADJOINT_COPY( N, N, E, LD, W, 2*N )
      CALL xADJOINT_COPY( N, N, A, LD, W( N+1, 1 ), 2*N )
      CALL xSMALL_QR( .TRUE., N, W, WORK, WORK( N+1 ) )
      CALL xADJOINT_COPY( N, N, W( N+1, 1 ), 2*N, X, LD )
      NORM = xFROBENIUS( N, N, X, LD )
      GROWTH = HUGE( NORM )
      IF( NORM.LE.LARGEST_QUOTIENT ) GROWTH = NORM*
     $   ( xFROBENIUS( N, N, E, LD ) / SQRT( DBLE( N ) ) /
     $     MAX( xFROBENIUS( N, N, A, LD ), TINY( NORM ) ) )
      END
