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
      INTEGER            NB
*
      IF( N.LE.UNBLOCKED ) THEN
         CALL xSMALL_HESSENBERG( N, N, A, LDA, Q, LDQ )
      ELSE
         NB = MIN( HESSENBERG_PANEL( N ), LWORK / ( 3*N ) )
         CALL xBLOCKED_HESSENBERG( N, NB, A, LDA, Q, LDQ, WORK, S )
         CALL xHESSENBERG_BASIS( N, NB, A, LDA, Q, LDQ, WORK )
      END IF
      END
