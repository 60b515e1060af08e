#include "mateq.h"
      SUBROUTINE xTAKE_DIAGONAL( N, START, ROW, VALUE, DIAG )
*
*     Moves the DIAG out of a sparse matrix, and leaves zeros in its
*     place.  The matrix is stored by compressed columns, as SciPy does it:
*     column J has the entries from START( J ) to before START( J+1 ), in any
*     order, and everything is counted from zero.
*
      IMPLICIT NONE
      INTEGER            N, START( 0:N ), ROW( 0:* )
      SCALAR             VALUE( 0:* ), DIAG( 0:N-1 )
*
      INTEGER            J, P
*
      DO J = 0, N - 1
         DIAG( J ) = ZERO
         DO P = START( J ), START( J+1 ) - 1
            IF( ROW( P ).EQ.J ) THEN
               DIAG( J ) = VALUE( P )
               VALUE( P ) = ZERO
            END IF
         END DO
      END DO
      END
