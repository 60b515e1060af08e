#include "mateq.h"
      SUBROUTINE xENTRY_SIZES( N, LAST, SAMPLED, A, LDA, ROWS, COLS, P )
*
*     P := HEADROOM |A|,  for the matrices A( :, :, 1:LAST ) with their
*     ROWS and COLS scaled: what is to be balanced.  A system that is
*     SAMPLED fast has a first matrix close to the second, and its dynamics
*     are all in the difference; so that counts wherever it is the smaller.
*     For a single matrix the diagonal counts by its distance from 1 or -1,
*     which also keeps the ones of a delay line from being scaled down.
*
      IMPLICIT NONE
      LOGICAL            SAMPLED
      INTEGER            N, LAST, LDA, ROWS( N ), COLS( N )
      SCALAR             A( LDA, LDA, * )
      DOUBLE PRECISION   P( N, N, LAST )
*
*     This keeps the sums of balancing finite.
*
      DOUBLE PRECISION   HEADROOM
      PARAMETER          ( HEADROOM = 0.5D0**18 )
      INTEGER            J, K, SPAN
*
      DO J = 1, N
         P( :, J, : ) = HEADROOM*ABS1( A( 1:N, J, 1:LAST ) )
         IF( SAMPLED .AND. LAST.EQ.1 ) THEN
            P( J, J, 1 ) = HEADROOM*MIN( ABS1( A( J, J, 1 ) - 1 ),
     $                                   ABS1( A( J, J, 1 ) + 1 ) )
         ELSE IF( SAMPLED ) THEN
            P( :, J, 1 ) = MIN( P( :, J, 1 ),
     $         HEADROOM*ABS1( A( 1:N, J, 1 ) - A( 1:N, J, 2 ) ) )
         END IF
      END DO
      IF( SPAN( N, ROWS ) + SPAN( N, COLS ).GT.0 ) THEN
         DO K = 1, LAST
            CALL D_RESCALE( N, N, P( 1, 1, K ), N, ROWS, COLS, 0 )
         END DO
      END IF
      END
