#include "field.h"
#include "reduction.h"
#include "riccati.h"
      SUBROUTINE xPREPARE_RICCATI( RICCATI, UNITS, REPORT )
*
*     Balances an equation, if its KIND asks for that, and returns its UNITS.
*     The REPORT says if E is singular, or R in continuous time.
*
      IMPLICIT NONE
#include "riccati_arguments.h"
      INTEGER            UNITS( 2*N+M ), REPORT( REPORT_LENGTH )
*
      LOGICAL            xINVERT
      INTEGER            INFO, L
      INTEGER, ALLOCATABLE :: IWORK( : )
      SCALAR, ALLOCATABLE :: WORK( :, : )
*
      L = MAX( 2*N, M )
      ALLOCATE( WORK( L, MAX( 2*N, 2*M )+4 ), IWORK( 6*N+3*M ),
     $          STAT = INFO )
      IF( INFO.NE.0 ) THEN
         REPORT( AT_STATUS ) = NO_MEMORY
         RETURN
      END IF
      UNITS = 0
      IF( IAND( KIND, WITH_BALANCING ).NE.0 ) CALL xBALANCE_RICCATI(
     $   RICCATI, UNITS, WORK, IWORK, IWORK( 2*N+M+1 ) )
      IF( .NOT.SAMPLED ) THEN
         IF( .NOT.xINVERT( M, R, WORK, WORK( 1, M+1 ), IWORK ) )
     $      REPORT( AT_PAIR ) = SINGULAR_R
      END IF
      IF( HAS_E ) THEN
         IF( .NOT.xINVERT( N, E, WORK, WORK( 1, N+1 ), IWORK ) )
     $      REPORT( AT_PAIR ) = SINGULAR_E
      END IF
      IF( REPORT( AT_PAIR ).NE.0 ) REPORT( AT_STATUS ) = SINGULAR
      END
