#include "field.h"
#include "tiles.h"
      SUBROUTINE xGRADED_BASIS( N, W, S, V, ORDER, WORK, REALS )
*
*     For the G that is given in W:  G' G = V diag( S )**2 V',  where S falls
*     like the singular values of G, and V is a unit triangle with permuted
*     rows and no entry above one.  W returns the inverse of V'.
*
*     This is the QR factorization with column pivoting, G P = Q R, with S the
*     diagonal of R.  As with complete pivoting in an elimination, V is well
*     conditioned but for contrived matrices.
*
*     Workspace: N in ORDER, 2 QR_PANEL N in WORK, and 2 N in REALS.
*
      IMPLICIT NONE
      INTEGER            N, ORDER( N )
      SCALAR             W( N, N ), V( N, N ), WORK( * )
      DOUBLE PRECISION   S( N ), REALS( * )
*
      INTEGER            I, INFO, J
*
      CALL CLEAR( N, ORDER )
      CALL xGEQP3( N, N, W, N, ORDER, WORK, WORK( N+1 ), QR_PANEL*N,
#ifdef COMPLEX_FIELD
     $             REALS,
#endif
     $             INFO )
*
*     Pivots are real.  A row is dropped if its pivot has underflowed.
*
      DO I = 1, N
         S( I ) = ABS( DBLE( W( I, I ) ) )
         REALS( I ) = 0
         IF( S( I ).GE.TINY( S ) ) REALS( I ) = 1 / DBLE( W( I, I ) )
      END DO
      CALL xLASET( 'L', N, N, ZERO, ONE, W, N )
      DO J = 2, N
         DO I = 1, J - 1
            W( I, J ) = TIMES( REALS( I ), W( I, J ) )
         END DO
      END DO
      CALL xADJOINT_COPY( N, N, W, N, V, N )
      CALL xTRTRI( 'U', 'U', N, W, N, INFO )
      CALL xPERMUTE( 'L', .FALSE., N, N, V, N, ORDER, WORK )
      CALL xPERMUTE( 'L', .FALSE., N, N, W, N, ORDER, WORK )
      END
