#include "record.h"
#include "thresholds.h"
      SUBROUTINE PENZL_REDUCE( DISCR, FACT, COMPLEX_PAIRS, N, A, LDA, E,
     $                         LDE, Q, LDQ, Z, LDZ, FORM, NOTES, IERR,
     $                         WORK, LWORK, IWORK )
*
*     The record of the pencil given to DGLP or DGLPHM.  It is read from
*     A, E, Q and Z if FACT, and otherwise computed and written to them.
*     IERR is 0, 3, 4, or 5 if COMPLEX_PAIRS are required and missing.
*
*     Workspace: that of D_REDUCE and of D_PROBE.
*
      IMPLICIT NONE
      LOGICAL            DISCR, FACT, COMPLEX_PAIRS
      INTEGER            N, LDA, LDE, LDQ, LDZ, NOTES( * ), IERR, LWORK,
     $                   IWORK( * )
      DOUBLE PRECISION   A( LDA, * ), E( LDE, * ), Q( LDQ, * ),
     $                   Z( LDZ, * ), FORM( N, N, 4 ), WORK( * )
*
*     No check stands behind these routines, so a quotient must be as
*     accurate as the QZ algorithm by itself, and the equation well conditioned.
*
      INTEGER            OPTIONS
      PARAMETER          ( OPTIONS = TRY_QUOTIENT + MODEST_QUOTIENT +
     $                               LAPACK_FORM )
      LOGICAL            REAL_PAIR
      INTEGER            CONDITION, J, PLUS, STATUS, AS_IT_IS( 2 ),
     $                   PAIR( 2 ), D_PROBE
      DATA               AS_IT_IS / 0, 0 /
*
      IF( .NOT.FACT ) THEN
         CALL D_REDUCE_GIVEN( N, .TRUE., OPTIONS, AS_IT_IS, A, LDA, E,
     $                        LDE, IWORK, NO_SIDE, FORM, NOTES, WORK,
     $                        IWORK, LWORK )
         IERR = 4
         IF( NOTES( OUTCOME ).NE.0 ) RETURN
         IF( IAND( NOTES( SHORTCUTS ), TRY_QUOTIENT ).NE.0 ) THEN
            PLUS = MERGE( -1, 1, DISCR )
            CALL D_SCREEN( N, N, DISCR, PLUS, .TRUE., .FALSE., .FALSE.,
     $                     FORM, NOTES, FORM, NOTES, STATUS, PAIR,
     $                     CONDITION, WORK )
            IF( STATUS.EQ.0 .AND. CONDITION.GT.UNREFINED_CONDITION )
     $         CONDITION = D_PROBE( N, N, DISCR, PLUS, .TRUE., FORM,
     $                              NOTES, FORM, NOTES, WORK )
            IF( STATUS.NE.0 .OR. CONDITION.GT.UNREFINED_CONDITION )
     $         CALL D_REDUCE_GIVEN( N, .TRUE., LAPACK_FORM, AS_IT_IS, A,
     $                              LDA, E, LDE, IWORK, NO_SIDE, FORM,
     $                              NOTES, WORK, IWORK, LWORK )
            IF( NOTES( OUTCOME ).NE.0 ) RETURN
         END IF
         CALL D_EXPORT_FORM( N, FORM, NOTES, 1, A, LDA, Q, LDQ, WORK )
         CALL D_EXPORT_FORM( N, FORM, NOTES, 2, E, LDE, Z, LDZ, WORK )
         IERR = 0
         RETURN
      END IF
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
