#include "mateq.h"
      SUBROUTINE xSOLVE( M, N, DISCRETE, SIGN, HERMITIAN, FORML, NOTESL,
     $                   FORMR, NOTESR, X, SHIFT, STATUS, GROWTH, WORK,
     $                   IWORK )
*
*     Solves, for the reductions of (A, E) and (B, F),
*
*         A X F' + SIGN E X B' = C   or, if DISCRETE,
*         A X B' + SIGN E X F' = C,
*
*     once xSCREEN has passed them.  X, M x N, overwrites C.  If
*     HERMITIAN, the two reductions are one, and C is Hermitian.  What there
*     is to report is added to STATUS; with OVERFLOWED, the solution is
*     2**SHIFT X.  GROWTH is that of xSOLVE_REDUCED.
*
*     Workspace: from sizes_of, and M + N integers.
*
      IMPLICIT NONE
      LOGICAL            DISCRETE, HERMITIAN
      INTEGER            M, N, SIGN, NOTESL( * ), NOTESR( * ), SHIFT,
     $                   STATUS, GROWTH, IWORK( * )
      SCALAR             FORML( * ), FORMR( * ), X( * ), WORK( * )
*
      CALL xENTER( HERMITIAN, M, N, FORML, NOTESL, ROW_SIDE, FORMR,
     $             NOTESR, ROW_SIDE, X, SHIFT, WORK, IWORK )
      CALL xSOLVE_REDUCED( M, N, DISCRETE, SIGN, HERMITIAN, FORML,
     $                     NOTESL, FORMR, NOTESR, X, SHIFT, GROWTH,
     $                     WORK )
      CALL xLEAVE( HERMITIAN, M, N, FORML, NOTESL, COLUMN_SIDE, FORMR,
     $             NOTESR, COLUMN_SIDE, X, SHIFT, STATUS, WORK, IWORK )
      END
