#include "field.h"
#include "reduction.h"
#include "riccati.h"
#include "thresholds.h"
      SUBROUTINE xLOAD_RICCATI( STORED, A0, E0, B0, Q0, R0, S0, RICCATI,
     $                          STATUS )
*
*     Copies the user's matrices, which are STORED as xLOAD takes them.  STATUS
*     is 0, NOT_FINITE or NOT_HERMITIAN.
*
      IMPLICIT NONE
#include "riccati_arguments.h"
      INTEGER            STORED( 6 ), STATUS
      SCALAR             A0( * ), E0( * ), B0( * ), Q0( * ), R0( * ),
     $                   S0( * )
*
      LOGICAL            HERMITIAN, xNEARLY_HERMITIAN
      INTEGER            TOP, xMAGNITUDE
*
*     Until their turn comes, B and S serve as workspace.
*
      CALL xLOAD( STORED( 4 ), N, N, Q0, 0, Q )
      CALL xLOAD( STORED( 5 ), M, M, R0, 0, R )
      HERMITIAN = xNEARLY_HERMITIAN( N, Q, HERMITIAN_RIGHT_SIDE, B )
      IF( HERMITIAN )
     $   HERMITIAN = xNEARLY_HERMITIAN( M, R, HERMITIAN_RIGHT_SIDE, S )
      HERMITIAN = HERMITIAN .OR. IAND( KIND, TAKE_HERMITIAN_PARTS ).NE.0
      STATUS = MERGE( 0, NOT_HERMITIAN, HERMITIAN )
      TOP = MAX( xMAGNITUDE( N, N, Q, N ), xMAGNITUDE( M, M, R, M ) )
      CALL xHERMITIAN_PART( N, Q, N )
      CALL xHERMITIAN_PART( M, R, M )
*
      CALL xLOAD( STORED( 1 ), N, N, A0, 0, A )
      IF( HAS_E ) CALL xLOAD( STORED( 2 ), N, N, E0, 0, E )
      CALL xLOAD( STORED( 3 ), N, M, B0, 0, B )
      S = ZERO
      IF( IAND( KIND, WITH_S ).NE.0 )
     $   CALL xLOAD( STORED( 6 ), N, M, S0, 0, S )
      TOP = MAX( TOP, xMAGNITUDE( N, N, A, N ),
     $           xMAGNITUDE( N, MERGE( N, 0, HAS_E ), E, N ),
     $           xMAGNITUDE( N, M, B, N ), xMAGNITUDE( N, M, S, N ) )
      IF( TOP.EQ.-NO_EXPONENT ) STATUS = NOT_FINITE
      END
