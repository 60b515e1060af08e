#include "field.h"
#include "riccati.h"
      SUBROUTINE xSCALE_RICCATI( RICCATI, UNITS )
*
*     Takes an equation to other UNITS, as riccati.h describes them.
*
      IMPLICIT NONE
#include "riccati_arguments.h"
      INTEGER            UNITS( 2*N+M )
*
      INTEGER            INPUTS, STATES
*
      IF( ALL( UNITS.EQ.0 ) ) RETURN
      STATES = N + 1
      INPUTS = 2*N + 1
      CALL xRESCALE( N, N, A, N, UNITS, UNITS( STATES ), 0 )
      IF( HAS_E ) CALL xRESCALE( N, N, E, N, UNITS, UNITS( STATES ), 0 )
      CALL xRESCALE( N, M, B, N, UNITS, UNITS( INPUTS ), 0 )
      CALL xRESCALE( N, N, Q, N, UNITS( STATES ), UNITS( STATES ), 0 )
      CALL xRESCALE( M, M, R, M, UNITS( INPUTS ), UNITS( INPUTS ), 0 )
      CALL xRESCALE( N, M, S, N, UNITS( STATES ), UNITS( INPUTS ), 0 )
      END
