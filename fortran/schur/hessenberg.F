#include "field.h"
#include "schur.h"
      SUBROUTINE xHESSENBERG( N, A, LDA, Q, LDQ, WORK, LWORK, S )
*
*     Hessenberg form A = Q H Q'.  H overwrites A, and Q must be the
*     identity on entry.  A team that the caller has hired shares the products.
*
*     Workspace, above order UNBLOCKED: at least 96 N in WORK, and S(48,48).
*
      IMPLICIT NONE
      INTEGER            N, LDA, LDQ, LWORK
      SCALAR             A( LDA, * ), Q( LDQ, * ), WORK( * ), S( * )
*
      INTEGER            WIDE
      PARAMETER          ( WIDE = 640 )
*
      IF( N.LE.UNBLOCKED ) THEN
         CALL xSMALL_HESSENBERG( N, N, A, LDA, Q, LDQ )
      ELSE
         CALL xBLOCKED_HESSENBERG( N, MIN( MERGE( 48, 32, N.GE.WIDE ),
     $              N / 6, LWORK / ( 3*N ) ), A, LDA, Q, LDQ, WORK, S )
      END IF
      END
