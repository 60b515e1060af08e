#include "mateq.h"
      SUBROUTINE xJOIN_REFLECTORS( M, K, V, LDV, TAU, T, LDT, WORK )
*
*     The upper triangular T, with zeros below, in  H1 ... HK = I - V T V'
*     (Schreiber and Van Loan, 1989).  Hj has the factor TAU( J ), and its vector
*     in column J of V from the diagonal on, as xREFLECTOR leaves it.  V is restored.
*
*     Workspace: K**2.
*
      IMPLICIT NONE
      INTEGER            M, K, LDV, LDT
      SCALAR             V( LDV, * ), TAU( K ), T( LDT, * ), WORK( * )
*
      INTEGER            I, J, L
      SCALAR             F
*
      CALL xLACPY( 'U', K, K, V, LDV, WORK, K )
      CALL xLASET( 'U', K, K, ZERO, ONE, V, LDV )
      CALL xGEMM( 'C', 'N', K, K, M, ONE, V, LDV, V, LDV, ZERO, T, LDT )
      CALL xLACPY( 'U', K, K, WORK, K, V, LDV )
      CALL xLASET( 'L', K, K, ZERO, ZERO, T, LDT )
      DO J = 1, K
         DO L = 1, J - 1
            F = -TAU( J )*T( L, J )
            T( L, J ) = ZERO
            DO I = 1, L
               T( I, J ) = T( I, J ) + F*T( I, L )
            END DO
         END DO
         T( J, J ) = TAU( J )
      END DO
      END
