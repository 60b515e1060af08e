#include "symbols.h"
#include "reduction.h"
      SUBROUTINE GIVEN_FORM( COMPLEX_PAIRS, N, A, LDA, E, LDE, Q, LDQ,
     $                       Z, LDZ, FORM, NOTES, IERR, WORK )
*
*     The reduction for the generalized Schur form that is given to DGLP or
*     DGLPHM.  IERR is 0, 3 if A is not quasitriangular, or 5 if
*     COMPLEX_PAIRS are required and missing.
*
*     Workspace: 3 N.
*
      IMPLICIT NONE
      LOGICAL            COMPLEX_PAIRS
      INTEGER            N, LDA, LDE, LDQ, LDZ, NOTES( * ), IERR
      DOUBLE PRECISION   A( LDA, * ), E( LDE, * ), Q( LDQ, * ),
     $                   Z( LDZ, * ), FORM( N, N, 4 ), WORK( * )
*
      LOGICAL            REAL_PAIR
      INTEGER            J
*
      IERR = 3
      DO J = 2, N - 1
         IF( A( J, J-1 ).NE.0 .AND. A( J+1, J ).NE.0 ) RETURN
      END DO
      CALL DLASET( 'F', N, 2*N, 0.0D0, 0.0D0, FORM, N )
      DO J = 1, N
         CALL DCOPY( MIN( J + 1, N ), A( 1, J ), 1, FORM( 1, J, 1 ), 1 )
         CALL DCOPY( J, E( 1, J ), 1, FORM( 1, J, 2 ), 1 )
      END DO
      CALL DLACPY( 'F', N, N, Q, LDQ, FORM( 1, 1, 3 ), N )
      CALL DLACPY( 'F', N, N, Z, LDZ, FORM( 1, 1, 4 ), N )
      CALL BLANK_NOTES( N, NOTES )
      NOTES( AT_T ) = 2
      NOTES( AT_Q ) = 3
      NOTES( AT_Z ) = 4
      CALL D_NORMALIZE( N, 2, 0, FORM, NOTES )
      CALL D_EIGENVALUES( N, .TRUE., FORM, WORK, REAL_PAIR )
      IERR = 0
      IF( COMPLEX_PAIRS .AND. REAL_PAIR ) IERR = 5
      END
