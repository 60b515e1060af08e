#include "field.h"
#include "record.h"
#include "equation.h"
#include "thresholds.h"
#include "tiles.h"
      LOGICAL FUNCTION xCONTRACTS( M, N, EQ, A, E, B, F, RECORDS, SPARE,
     $                             WORK, IWORK )
*
*     Whether refinement with these records takes a random start to zero, the
*     solution for a right side of zeros.  If the operator is singular, no
*     step changes the part of the start that is in its null space, in any units.
*
*     Workspace: that of xIS_REGULAR.
*
      IMPLICIT NONE
      INTEGER            M, N, EQ( EQ_LENGTH ), NOTESL( * ),
     $                   NOTESR( * ), IWORK( M+N, * )
      SCALAR             A( * ), E( * ), B( * ), F( * ), FORML( * ),
     $                   FORMR( * ), SPARE( M*N, UNKNOWNS, 3 ),
     $                   WORK( * )
*
      INTEGER            C, Y, D
      PARAMETER          ( C = 1, Y = 2, D = 3 )
      LOGICAL            xCORRECTION
      INTEGER            K, STEP, xSIZE_IN_UNITS
*
      SPARE( :, :, C ) = ZERO
      CALL xRANDOM( M, N*UNKNOWNS, SPARE( 1, 1, Y ) )
      IF( IS_LYAPUNOV ) CALL xMIRROR( M, SPARE( 1, 1, Y ), M )
      DO K = 1, UNKNOWNS
         CALL BALANCED_UNITS( EQ( AT_TASK ), .TRUE., K, M, N, NOTESL,
     $                        NOTESR, IWORK( 1, K ) )
         IWORK( :, 3 ) = -IWORK( :, K )
         CALL xRESCALE( M, N, SPARE( 1, K, Y ), M, IWORK( 1, 3 ),
     $                  IWORK( M+1, 3 ), 0 )
      END DO
      xCONTRACTS = .FALSE.
      DO STEP = 1, STEPS_TO_CLEAR
         CALL xRESIDUAL( M, N, EQ, A, E, B, F, SPARE, SPARE, FULLY, 0,
     $                   0, SPARE( 1, 1, Y ), SPARE, .FALSE., IWORK,
     $                   SPARE( 1, 1, D ), WORK, IWORK( 1, 3 ) )
         IF( .NOT.xCORRECTION( M, N, EQ, RECORDS, SPARE( 1, 1, D ),
     $                         WORK, IWORK( 1, 3 ) ) ) RETURN
         SPARE( :, :, Y ) = SPARE( :, :, Y ) + SPARE( :, :, D )
         xCONTRACTS = xSIZE_IN_UNITS( M, N, UNKNOWNS, SPARE( 1, 1, Y ),
     $                                IWORK ).LE.-CLEAR_BITS
         IF( xCONTRACTS ) RETURN
      END DO
      END
