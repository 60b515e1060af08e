#include "field.h"
#include "reduction.h"
#include "riccati.h"
#include "thresholds.h"
      SUBROUTINE xDOUBLING( RICCATI, X, STATUS )
*
*     Proposes a solution X by structure-preserving doubling (Chu, Fan and Lin,
*     2005).  STATUS is 0, NO_MEMORY, or UNSTABLE if that does not converge, as it
*     need not if R is singular, or Q does not see an unstable mode.
*
*     For  X = F' X inv( I + G X ) F + H  and  W = I + G H,  a step is
*
*         F := F inv( W ) F,    G := G + F inv( W ) G F',
*         H := H + F' H inv( W ) F.
*
*     It squares the poles, so that F tends to zero, and H to X.
*
*     Cost: 15 N**3 for a step, and seldom more than ten of them.
*
      IMPLICIT NONE
#include "riccati_arguments.h"
      INTEGER            STATUS
      SCALAR             X( N, N )
*
      LOGICAL            FOUND
      INTEGER            INFO, L, STEP
      DOUBLE PRECISION   SIZE, xFROBENIUS, xLARGEST
      INTEGER, ALLOCATABLE :: PIVOTS( : )
      SCALAR, ALLOCATABLE :: EINV( :, : ), F( :, : ), G( :, : ),
     $                   RINV( :, : ), T( : ), U( :, : ), W( :, :, : )
*
      L = MAX( N, M )
      ALLOCATE( EINV( N, MERGE( N, 1, HAS_E ) ), F( N, N ), G( N, N ),
     $          RINV( M, M ), T( L*( L+2 ) ), U( N, 2*M ),
     $          W( N, N, MERGE( 4, 8, SAMPLED ) ), PIVOTS( 2*L ),
     $          STAT = INFO )
      STATUS = MERGE( UNSTABLE, NO_MEMORY, INFO.EQ.0 )
      IF( INFO.NE.0 .OR. IAND( KIND, ANTISTABLE ).NE.0 ) RETURN
      CALL xSTANDARD_FORM( RICCATI, EINV, F, G, X, T, RINV, U, PIVOTS,
     $                     FOUND )
      IF( FOUND .AND. .NOT.SAMPLED )
     $   CALL xCAYLEY( N, F, G, X, W, W( 1, 1, 5 ), PIVOTS, FOUND )
      IF( .NOT.FOUND ) RETURN
      CALL xHERMITIAN_PART( N, G, N )
      CALL xHERMITIAN_PART( N, X, N )
*
*     W( :, :, 1:2 ) := inv( W ) [ F G ].  The other two hold products.
*
      DO STEP = 1, MOST_DOUBLINGS
         SIZE = xLARGEST( N, N, F, N )
         IF( .NOT.SIZE.LT.2.0D0**( 2*SAFE_RANGE ) ) RETURN
         W( :, :, 1 ) = F
         W( :, :, 2 ) = G
         CALL xLASET( 'F', N, N, ZERO, ONE, T, N )
         CALL xGEMM( 'N', 'N', N, N, N, ONE, G, N, X, N, ONE, T, N )
         CALL xGAUSS( N, 2*N, T, W, PIVOTS, INFO )
         IF( INFO.NE.0 ) RETURN
         CALL xGEMM( 'N', 'N', N, N, N, ONE, X, N, W, N, ZERO, T, N )
         CALL xHERMITIAN_PRODUCT( .FALSE., N, F, T, W( 1, 1, 3 ) )
         X = X + W( :, :, 3 )
         IF( xFROBENIUS( N, N, W, N ).LT.1 ) THEN
            SIZE = xLARGEST( N, N, W( 1, 1, 3 ), N )
            IF( SIZE.LE.0.5D0**DOUBLED*xLARGEST( N, N, X, N ) ) EXIT
         END IF
         CALL xGEMM( 'N', 'N', N, 2*N, N, ONE, F, N, W, N, ZERO,
     $               W( 1, 1, 3 ), N )
         CALL xHERMITIAN_PRODUCT( .TRUE., N, W( 1, 1, 4 ), F, W )
         G = G + W( :, :, 1 )
         F = W( :, :, 3 )
      END DO
      IF( HAS_E ) CALL xCONGRUENCE( 'C', N, EINV, X, T )
      IF( STEP.LE.MOST_DOUBLINGS ) STATUS = 0
      END
