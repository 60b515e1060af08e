#include "field.h"
#include "reduction.h"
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
      CHARACTER          OTHER
      INTEGER            IU, IV
*
      IU = NOTESL( AT_Q+ABS( SIDEL )-1 )
      IV = 0
      IF( SIDER.NE.NO_SIDE ) IV = NOTESR( AT_Q+ABS( SIDER )-1 )
      IF( IU.GT.0 .AND. HERMITIAN ) THEN
         CALL xCONGRUENCE( OP, M, FORML( 1, 1, IU ), X, W )
         RETURN
      END IF
      IF( IU.EQ.0 .AND. IV.EQ.0 ) RETURN
*
      IF( IU.GT.0 ) THEN
         CALL xGEMM( OP, 'N', M, N, M, ONE, FORML( 1, 1, IU ), M, X, M,
     $               ZERO, W, M )
      ELSE
         CALL xLACPY( 'F', M, N, X, M, W, M )
      END IF
      IF( IV.GT.0 ) THEN
         OTHER = 'N'
         IF( OP.EQ.'N' ) OTHER = 'C'
         CALL xGEMM( 'N', OTHER, M, N, N, ONE, W, M, FORMR( 1, 1, IV ),
     $               N, ZERO, X, M )
      ELSE
         CALL xLACPY( 'F', M, N, W, M, X, M )
      END IF
      END
