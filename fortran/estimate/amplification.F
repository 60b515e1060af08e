#include "mateq.h"
      INTEGER FUNCTION xAMPLIFICATION( N, NOTES, S, EIGS, NEAREST,
     $                                 LEAST, Y )
*
*     The exponent of the factor by which the entries above the diagonal
*     of the Schur form S, with its NOTES, may enlarge the inverse of an
*     operator beyond that of its LEAST pivot.  EIGS are its eigenvalues.
*
*     A solve is one back substitution with  u S + v T  for each
*     eigenvalue of the other side.  This is a single one, in which each
*     column acts with the u and v that make it largest, from NEAREST_PIVOTS.
*     It sees a Jordan block of any order, however far rounding has moved
*     its eigenvalues apart.  The signs are irregular, so that long rows add
*     up as they do for a typical right side.
*
*     Workspace: N in Y.  Cost: O( N**2 ).
*
      IMPLICIT NONE
      INTEGER            N, NOTES( * )
      SCALAR             S( N, N, * ), Y( N )
      DOUBLE PRECISION   EIGS( N, 3 ), NEAREST( N, 5 ), LEAST
*
      INTEGER            ENOUGH, SIGNS
      PARAMETER          ( ENOUGH = 60, SIGNS = 1518500249 )
      INTEGER            I, J, LAST
      DOUBLE PRECISION   PIVOT, TOP, U, UI, UR, V, VI, VR, X
      PIVOT( I ) = MAX( ABS( EIGS( I, 1 )*UR - EIGS( I, 2 )*UI +
     $                       EIGS( I, 3 )*VR ),
     $                  ABS( EIGS( I, 1 )*UI + EIGS( I, 2 )*UR +
     $                       EIGS( I, 3 )*VI ), LEAST )
*
      CALL xLASET( 'F', N, 1, ZERO, ZERO, Y, N )
      LAST = MAX( 1, NOTES( AT_T ) )
      xAMPLIFICATION = ENOUGH
      TOP = 1
      DO J = N, 1, -1
         X = LEAST / MAX( LEAST, NEAREST( J, 1 ) ) + ABS1( Y( J ) )
         IF( .NOT.X.LT.2.0D0**ENOUGH ) RETURN
         TOP = MAX( TOP, X )
         IF( BTEST( SIGNS, MOD( J + J / 31, 31 ) ) ) X = -X
         UR = NEAREST( J, 2 )
         UI = NEAREST( J, 3 )
         VR = NEAREST( J, 4 )
         VI = NEAREST( J, 5 )
         U = X*SIGN( MAX( ABS( UR ), ABS( UI ) ), UR )
         V = X*SIGN( MAX( ABS( VR ), ABS( VI ) ), VR )*( LAST - 1 )
         DO I = MAX( 1, J - 1 - NOTES( BAND ) ), J - 1
            Y( I ) = Y( I ) + ( U*S( I, J, 1 ) + V*S( I, J, LAST ) )*
     $               ( 1 / PIVOT( I ) )
         END DO
*
*        In a normal 2 x 2 block the two couplings cancel.
*
         I = MAX( 1, J - 1 )
         Y( I ) = Y( I ) + U*S( J, I, 1 )*( 1 / PIVOT( I ) )
      END DO
      xAMPLIFICATION = EXPONENT_OF( TOP ) - 1
      END
