#include "field.h"
#include "reduction.h"
#include "riccati.h"
#include "thresholds.h"
      SUBROUTINE xJUDGE_SOLUTION( N, A, Q, X, RESIDUAL, QUADRATIC, GAP,
     $                            MARGINAL, ERROR, STATUS, RANK )
*
*     The STATUS and RANK, as xNEWTON describes them, of an X that is MARGINAL or
*     has not converged.  RESIDUAL is the largest entry of that, GAP is relative
*     to the size of the poles, and QUADRATIC and ERROR are the exponents of the
*     quadratic term and of the last correction.
*
      IMPLICIT NONE
      LOGICAL            MARGINAL
      INTEGER            N, QUADRATIC, ERROR, STATUS, RANK
      SCALAR             A( N, N ), Q( N, N ), X( N, N )
      DOUBLE PRECISION   RESIDUAL, GAP
*
      INTEGER            TERMS, xMAGNITUDE
*
      TERMS = MAX( 0, xMAGNITUDE( N, N, X, N ) )
      IF( MARGINAL ) TERMS = MIN( TERMS, LARGEST_LIMIT )
      TERMS = MAX( TERMS + xMAGNITUDE( N, N, A, N ),
     $             xMAGNITUDE( N, N, Q, N ) )
      IF( .NOT.MARGINAL ) TERMS = MAX( TERMS, QUADRATIC )
      RANK = EXPONENT_OR_NONE( RESIDUAL ) - TERMS
*
*     A stabilizing X with some known digits comes before all others.  One with
*     none is of use only if its poles are clear of the boundary.
*
      IF( RANK.GT.-SMALL_RESIDUAL ) THEN
         STATUS = UNSTABLE
      ELSE IF( MARGINAL ) THEN
         STATUS = SUSPECT
      ELSE IF( GAP.GT.0 .AND. ERROR.LE.-FEWEST_BITS ) THEN
         STATUS = INACCURATE
         RANK = 10*NO_EXPONENT + ERROR
      ELSE
         STATUS = MERGE( INACCURATE, UNSTABLE,
     $                   GAP.GT.0.5D0**NARROW_GAP )
      END IF
      END
