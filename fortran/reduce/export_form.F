#include "mateq.h"
      SUBROUTINE xEXPORT_FORM( N, FORM, NOTES, K, S, LDS, Q, LDQ, WORK )
*
*     Copies S and Q (K = 1), or T and Z (K = 2), out of a record, with
*     the permutation and the powers of two ka and ke put back.  Only the
*     balancing is left out.
*
*     Workspace: N.
*
      IMPLICIT NONE
      INTEGER            N, NOTES( * ), K, LDS, LDQ
      SCALAR             FORM( N, N, * ), S( LDS, * ), Q( LDQ, * ),
     $                   WORK( * )
*
      IF( K.EQ.1 .OR. NOTES( AT_T ).GT.0 ) THEN
         CALL xLACPY( 'F', N, N, FORM( 1, 1, K ), N, S, LDS )
         CALL xSHIFT( N, N, S, LDS, NOTES( SHIFT_OF( K ) ) )
      ELSE
         CALL xLASET( 'F', N, N, ZERO, ONE, S, LDS )
      END IF
      IF( NOTES( AT_Q ).GT.0 ) THEN
         CALL xLACPY( 'F', N, N, FORM( 1, 1, NOTES( AT_Q+K-1 ) ), N, Q,
     $                LDQ )
      ELSE
         CALL xLASET( 'F', N, N, ZERO, ONE, Q, LDQ )
      END IF
      CALL xPERMUTE( 'L', .FALSE., N, N, Q, LDQ, NOTES( ORDER_AT ),
     $               WORK )
      END
