#include "field.h"
#include "reduction.h"
#include "riccati.h"
      SUBROUTINE xDESCRIBE_LOOP( N, KIND, A, EQ, LENGTH )
*
*     EQ for the equation of a Newton step, and the LENGTH of its workspace.  With
*     the closed loop (Ak, E), that is
*
*         Ak' D E + E' D Ak = -residual   or   Ak' D Ak - E' D E = -residual.
*
*     A is any N x N array.
*
      IMPLICIT NONE
      INTEGER            N, KIND, EQ( EQ_LENGTH )
      INTEGER*8          LENGTH
      SCALAR             A( N, N )
*
      EQ = 0
      EQ( AT_TASK ) = HERMITIAN_SOLUTION
      EQ( AT_M:AT_P ) = N
      EQ( AT_DISCRETE ) = MERGE( 1, 0, SAMPLED )
      EQ( AT_SIGN ) = MERGE( -1, 1, SAMPLED )
      EQ( AT_PENCILS ) = MERGE( 1, 0, HAS_E )
      EQ( AT_LYAPUNOV ) = 1
      EQ( AT_KEPT ) = 1
      EQ( AT_LEFT_OPTIONS ) = TRY_HERMITIAN + TRY_QUOTIENT +
     $   MERGE( DISCRETE_TIME, MERGE( 0, ONE_SIDED, HAS_E ), SAMPLED )
      IF( IAND( KIND, WITH_BALANCING ).NE.0 ) EQ( AT_LEFT_OPTIONS ) =
     $   EQ( AT_LEFT_OPTIONS ) + DO_BALANCE + QUICK_BALANCE + TRY_DIAGONAL
      EQ( AT_RIGHT_OPTIONS ) = EQ( AT_LEFT_OPTIONS )
      EQ( AT_STORED_A:AT_STORED_A+3 ) = ADJOINT_OF_IT
      EQ( AT_STORED_A+4 ) = NEGATE_IT
      CALL xSTACK_SPACE( EQ, N, A, LENGTH )
      END
