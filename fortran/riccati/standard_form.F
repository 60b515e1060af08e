#include "field.h"
#include "riccati.h"
      SUBROUTINE xSTANDARD_FORM( RICCATI, EINV, F, G, H, T, RINV, U,
     $                           PIVOTS, FOUND )
*
*     The equation for E' X E, without E, S or R:  its matrices are
*
*         F = inv( E ) ( A - B inv( R ) S' ),    H = Q - S inv( R ) S',
*         G = inv( E ) B inv( R ) B' inv( E )'.
*
*     They are FOUND unless R is singular.  EINV is set only if there is an E.
*
*     Workspace: T and PIVOTS for xINVERT, at the larger order; RINV and U.
*
      IMPLICIT NONE
#include "riccati_arguments.h"
      LOGICAL            FOUND
      INTEGER            PIVOTS( * )
      SCALAR             EINV( N, * ), F( N, N ), G( N, N ), H( N, N ),
     $                   T( * ), RINV( M, M ), U( N, M, 2 )
*
      LOGICAL            xINVERT
*
      FOUND = xINVERT( M, R, RINV, T, PIVOTS )
      IF( FOUND .AND. HAS_E ) FOUND = xINVERT( N, E, EINV, T, PIVOTS )
      IF( .NOT.FOUND ) RETURN
      H = Q
      IF( HAS_E ) THEN
         CALL xGEMM( 'N', 'N', N, N, N, ONE, EINV, N, A, N, ZERO, F, N )
         CALL xGEMM( 'N', 'N', N, M, N, ONE, EINV, N, B, N, ZERO, U, N )
      ELSE
         F = A
         U( :, :, 1 ) = B
      END IF
      CALL xGEMM( 'N', 'N', N, M, M, ONE, U, N, RINV, M, ZERO,
     $            U( 1, 1, 2 ), N )
      CALL xGEMM( 'N', 'C', N, N, M, ONE, U( 1, 1, 2 ), N, U, N, ZERO,
     $            G, N )
      IF( IAND( KIND, WITH_S ).EQ.0 ) RETURN
      CALL xGEMM( 'N', 'C', N, N, M, -ONE, U( 1, 1, 2 ), N, S, N, ONE,
     $            F, N )
      CALL xGEMM( 'N', 'N', N, M, M, ONE, S, N, RINV, M, ZERO, U, N )
      CALL xGEMM( 'N', 'C', N, N, M, -ONE, U, N, S, N, ONE, H, N )
      END
