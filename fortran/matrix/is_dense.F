#include "field.h"
#include "thresholds.h"
      LOGICAL FUNCTION xIS_DENSE( N, A, COUNTS )
*
*     Whether the DENSE_SHARE of the entries in each row and column of A are
*     near the root mean square of all, or above it.  The real and the imaginary
*     part of an entry count as two, since each is rounded by itself.
*
*     Workspace: N integers in COUNTS.
*
      IMPLICIT NONE
      INTEGER            N, COUNTS( N )
      SCALAR             A( N, N )
*
      INTEGER            I, J, K, LARGE
      DOUBLE PRECISION   FLOOR, xFROBENIUS
*
      FLOOR = SCALE( xFROBENIUS( N, N, A, N ) / N, -DENSE_ENTRY )
      CALL CLEAR( N, COUNTS )
      xIS_DENSE = .FALSE.
      DO J = 1, N
         LARGE = 0
         DO I = 1, N
            K = MERGE( 1, 0, ABS( DBLE( A( I, J ) ) ).GT.FLOOR )
#ifdef COMPLEX_FIELD
            K = K + MERGE( 1, 0, ABS( DIMAG( A( I, J ) ) ).GT.FLOOR )
#endif
            COUNTS( I ) = COUNTS( I ) + K
            LARGE = LARGE + K
         END DO
         IF( LARGE.LT.DENSE_SHARE*PARTS*N ) RETURN
      END DO
      DO I = 1, N
         IF( COUNTS( I ).LT.DENSE_SHARE*PARTS*N ) RETURN
      END DO
      xIS_DENSE = .TRUE.
      END
