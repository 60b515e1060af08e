#include "field.h"
      INTEGER FUNCTION xPROBE( M, N, DISCRETE, SIGN, SAME, FORML,
     $                         NOTESL, FORMR, NOTESR, WORK )
*
*     The exponent of the condition number of the operator that TERMS
*     describes, from the growth of a random right side.  That is Hermitian
*     if the two reductions are the SAME.
*
*     Workspace: M N, and that of xSOLVE_REDUCED.  Cost: a triangular solve.
*
      IMPLICIT NONE
      LOGICAL            DISCRETE, SAME
      INTEGER            M, N, SIGN, NOTESL( * ), NOTESR( * )
      SCALAR             FORML( * ), FORMR( * ), WORK( * )
*
      INTEGER            GROWTH, SHIFT
*
      CALL xRANDOM( M, N, WORK )
      IF( SAME ) CALL xMIRROR( M, WORK, M )
      SHIFT = 0
      CALL xSOLVE_REDUCED( M, N, DISCRETE, SIGN, SAME, FORML, NOTESL,
     $                     FORMR, NOTESR, WORK, SHIFT, GROWTH,
     $                     WORK( M*N+1 ) )
      xPROBE = MAX( 0, GROWTH )
      END
