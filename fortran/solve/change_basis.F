#include "mateq.h"
      SUBROUTINE xCHANGE_BASIS( OP, HERMITIAN, M, N, FORML, NOTESL,
     $                          SIDEL, FORMR, NOTESR, SIDER, X, W )
*
*     X := op( U ) X op( V )',  where OP is 'N' or 'C', and U and V are
*     the matrices Q or Z on the given sides of two reductions.  If
*     HERMITIAN, U = V and X is Hermitian.
*
*     Workspace: M N.
*
      IMPLICIT NONE
      CHARACTER          OP
      LOGICAL            HERMITIAN
      INTEGER            M, N, NOTESL( * ), SIDEL, NOTESR( * ), SIDER
      SCALAR             FORML( M, M, * ), FORMR( N, N, * ), X( M, N ),
     $                   W( * )
*
      INTEGER            IU, IV
*
      IU = NOTESL( AT_Q+ABS( SIDEL )-1 )
      IV = 0
      IF( SIDER.NE.NO_SIDE ) IV = NOTESR( AT_Q+ABS( SIDER )-1 )
      IF( IU.EQ.0 .AND. IV.EQ.0 ) RETURN
      IF( HERMITIAN .AND. .NOT.IS_NARROW( NOTESL( BAND ), M ) ) THEN
         CALL xCONGRUENCE( OP, M, FORML( 1, 1, IU ), X, W )
      ELSE
         CALL xAPPLY_BASIS( OP, M, N, FORMR, NOTESR, IV, X, W )
         CALL xAPPLY_BASIS( OP, N, M, FORML, NOTESL, IU, W, X )
         IF( HERMITIAN ) CALL xMIRROR( M, X, M )
      END IF
      END
