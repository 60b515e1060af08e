#include "mateq.h"
      LOGICAL FUNCTION xINVERT( N, A, INVERSE, WORK, PIVOTS )
*
*     The INVERSE of A, and whether A is nonsingular to working precision under
*     any scaling of its rows and columns.  That is told by the spectral radius
*     of |inv( A )| |A|, which the power method bounds from above.
*
*     Workspace: N ( N + 2 ), and N integers.
*
      IMPLICIT NONE
      INTEGER            N, PIVOTS( N )
      SCALAR             A( N, N ), INVERSE( N, N ), WORK( N, * )
*
      INTEGER            I, INFO, J, STEP
      DOUBLE PRECISION   RADIUS, ROW
*
      CALL xLACPY( 'F', N, N, A, N, WORK, N )
      CALL xLASET( 'F', N, N, ZERO, ONE, INVERSE, N )
      CALL xGAUSS( N, N, WORK, INVERSE, PIVOTS, INFO )
      xINVERT = .FALSE.
      WORK( :, 1 ) = ONE
      DO STEP = 1, MERGE( 4, 0, INFO.EQ.0 )
         WORK( :, 2 ) = ZERO
         DO J = 1, N
            WORK( :, 2 ) = WORK( :, 2 ) +
     $                     ABS1( A( :, J ) )*DBLE( WORK( J, 1 ) )
         END DO
         RADIUS = 0
         DO I = 1, N
            ROW = SUM( ABS1( INVERSE( I, : ) )*DBLE( WORK( :, 2 ) ) )
            IF( .NOT.ROW.LE.HUGE( ROW ) ) RETURN
            RADIUS = MAX( RADIUS, ROW / DBLE( WORK( I, 1 ) ) )
            WORK( I, 1 ) = ROW
         END DO
         xINVERT = 4*EPS*RADIUS.LT.1
         IF( xINVERT ) RETURN
      END DO
      END
