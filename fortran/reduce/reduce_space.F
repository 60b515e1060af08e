#include "schur.h"
      SUBROUTINE xREDUCE_SPACE( N, PENCIL, OPTIONS, A, LENGTH, LWORK )
*
*     The LENGTH of the workspace of xREDUCE, and its argument LWORK: the
*     part that is LAPACK's.  A is any N x N array if PENCIL: the query of
*     xGGES3 reads an entry, though it makes no use of it.
*
      IMPLICIT NONE
      LOGICAL            PENCIL
      INTEGER            N, OPTIONS, LWORK
      INTEGER*8          LENGTH
      SCALAR             A( * )
*
      INTEGER            INFO
      SCALAR             ASKED( 1 )
*
      LWORK = ( 2*QR_WIDTH( N ) + 6 )*N + 16
      IF( .NOT.PENCIL .AND. N.GT.UNBLOCKED )
     $   LWORK = MAX( LWORK, 144*N + 48**2 )
      CALL xSCHUR( N, A, A, N, ASKED, -1, INFO )
      LWORK = MAX( LWORK, INT( DBLE( ASKED( 1 ) ) ) )
      LENGTH = INT( N, 8 )*N + 1
      IF( PENCIL ) THEN
         CALL xQZ( .FALSE., N, A, A, A, A, N, ASKED, -1, INFO )
         LWORK = MAX( LWORK, INT( DBLE( ASKED( 1 ) ) ) )
*        xCORRECT_FORM holds a whole turn, beside two strips.
         IF( N.GE.SEARCH_FROM )
     $      LWORK = MAX( LWORK, N*( N + 2*MIN( N, STRIP_OF_TURN ) ) )
         LENGTH = LENGTH + N*APART
      ELSE
         LENGTH = LENGTH / 4 + 1
      END IF
      LENGTH = LENGTH + LWORK
      IF( IAND( OPTIONS, TRY_HERMITIAN ).NE.0 )
     $   LENGTH = MAX( LENGTH, 2*INT( N, 8 )*N + 71*N + 8 )
      END
