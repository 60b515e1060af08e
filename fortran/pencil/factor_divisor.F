#include "mateq.h"
      SUBROUTINE xFACTOR_DIVISOR( DIVISOR, SIGMA, N, A, E, R, LD, SHAPE,
     $                            W, RATIO, WORK )
*
*     Prepares a quotient of the pencil (A, E) for xDIVIDE.  The DIVISOR
*     goes to R and the dividend to W:
*
*         BY_E:  E and A,     BY_A:  A and E,
*         BY_COMBINATION:  A - SIGMA E  and E.
*
*     SHAPE is 'U' or 'L' if R is triangular.  Otherwise it is 'Q', and R
*     and the head of WORK hold a QR factorization: the growth of an
*     elimination would cost a digit at order 1000.  RATIO turns the
*     Frobenius norm of the quotient into its growth.
*
*     Workspace: 2 QR_WIDTH( N ) N.  Cost: 4/3 N**3.
*
      IMPLICIT NONE
      CHARACTER          SHAPE
      INTEGER            DIVISOR, N, LD
      DOUBLE PRECISION   SIGMA, RATIO
      SCALAR             A( LD, * ), E( LD, * ), R( LD, * ), W( N, N ),
     $                   WORK( * )
*
      INTEGER            LOWER, UPPER
      DOUBLE PRECISION   xFROBENIUS
*
      IF( DIVISOR.EQ.BY_E ) THEN
         CALL xLACPY( 'F', N, N, E, LD, R, LD )
         CALL xLACPY( 'F', N, N, A, LD, W, N )
      ELSE
         CALL xLACPY( 'F', N, N, A, LD, R, LD )
         CALL xLACPY( 'F', N, N, E, LD, W, N )
      END IF
      IF( DIVISOR.EQ.BY_COMBINATION )
     $   R( 1:N, 1:N ) = R( 1:N, 1:N ) - SIGMA*E( 1:N, 1:N )
      RATIO = xFROBENIUS( N, N, R, LD ) / SQRT( DBLE( N ) ) /
     $        MAX( xFROBENIUS( N, N, W, N ), TINY( RATIO ) )
      CALL xBANDWIDTH( N, R, LD, LOWER, UPPER )
      SHAPE = MERGE( 'L', 'U', UPPER.EQ.0 )
      IF( MIN( LOWER, UPPER ).GT.0 ) THEN
         SHAPE = 'Q'
         CALL xQR( N, N, R, LD, WORK, WORK( QR_WIDTH( N )*N+1 ) )
      END IF
      END
