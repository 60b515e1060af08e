#include "symbols.h"
#include "reduction.h"
#include "thresholds.h"
      SUBROUTINE PENZL_SCRATCH( WANTX, WANTS, DISCR, FACT, TRANS, UPPER,
     $                          N, M, A, LDA, E, LDE, X, LDX, SCALE, Q,
     $                          LDQ, Z, LDZ, IWORK, RWORK, SEP, RCOND,
     $                          IERR, STATUS )
*
*     The work of DGLP (M = 0) and of DGLPHM (M > 0, with B in X), whose
*     arguments these are.  IERR is 0 to 5; what the solver has to say is
*     in STATUS.
*
*     Memory is allocated here: the published workspace is O( N ), and the
*     blocked solvers need about 6 N**2.
*
      IMPLICIT NONE
      LOGICAL            WANTX, WANTS, DISCR, FACT, TRANS, UPPER
      INTEGER            N, M, LDA, LDE, LDX, LDQ, LDZ, IERR, STATUS,
     $                   IWORK( * )
      DOUBLE PRECISION   A( LDA, * ), E( LDE, * ), X( LDX, * ), SCALE,
     $                   Q( LDQ, * ), Z( LDZ, * ), RWORK( * ), SEP,
     $                   RCOND
*
      INTEGER            INFO, GROWTH, LWORK, OPTIONS, P, PLUS,
     $                   IGNORED, AS_IT_IS( 2 ), PAIR( 2 ), D_PROBE
      INTEGER*8          REDUCING, SOLVING
      INTEGER, ALLOCATABLE :: NOTES( : ), INTS( : )
      DOUBLE PRECISION, ALLOCATABLE :: FORM( :, :, : ), B( :, : ),
     $                   WORK( : )
      DATA               AS_IT_IS / 0, 0 /
*
      IERR = 2
      IF( N.GT.LARGEST_ORDER ) RETURN
      P = 0
      IF( M.GT.0 ) P = MAX( M, 2 )
      ALLOCATE( FORM( N, N, 5 ), B( N, P ), NOTES( NOTES_LENGTH( N ) ),
     $          INTS( 7*N + P + 4 ), STAT = INFO )
      IF( INFO.NE.0 ) RETURN
      CALL D_REDUCE_SPACE( N, .TRUE., 0, FORM, REDUCING, LWORK )
      CALL SOLVE_SPACE( N, N, P, SOLVING )
      ALLOCATE( WORK( MAX( REDUCING, SOLVING ) ), STAT = INFO )
      IF( INFO.NE.0 ) RETURN
*
*     The result of these routines is not checked.  So a quotient must be as
*     accurate as the QZ algorithm by itself, and the equation well conditioned.
*
      PLUS = MERGE( -1, 1, DISCR )
      OPTIONS = TRY_QUOTIENT + MODEST_QUOTIENT + LAPACK_FORM
   10 IF( FACT ) THEN
         CALL GIVEN_FORM( M.GT.0, N, A, LDA, E, LDE, Q, LDQ, Z, LDZ,
     $                    FORM, NOTES, IERR, WORK )
      ELSE
         CALL D_REDUCE_GIVEN( N, .TRUE., OPTIONS, AS_IT_IS, A, LDA, E,
     $                        LDE, INTS, NO_SIDE, FORM, NOTES, WORK,
     $                        INTS, LWORK )
         IERR = MERGE( 4, 0, NOTES( OUTCOME ).NE.0 )
      END IF
      IF( IERR.NE.0 ) RETURN
      CALL D_SCREEN( N, N, DISCR, PLUS, .TRUE., M.GT.0, .FALSE., FORM,
     $               NOTES, FORM, NOTES, STATUS, PAIR, GROWTH, IGNORED,
     $               WORK )
      IF( STATUS.EQ.0 .AND. GROWTH.GT.HARMLESS_GROWTH ) GROWTH =
     $   D_PROBE( N, N, DISCR, PLUS, .TRUE., FORM, NOTES, FORM, NOTES,
     $            WORK )
      IF( IAND( NOTES( SHORTCUTS ), TRY_QUOTIENT ).NE.0 .AND.
     $    ( STATUS.NE.0 .OR. GROWTH.GT.UNREFINED_CONDITION ) ) THEN
         OPTIONS = LAPACK_FORM
         GO TO 10
      END IF
*
      IF( .NOT.FACT ) THEN
         CALL D_EXPORT_FORM( N, FORM, NOTES, 1, A, LDA, Q, LDQ, WORK )
         CALL D_EXPORT_FORM( N, FORM, NOTES, 2, E, LDE, Z, LDZ, WORK )
      END IF
      IF( STATUS.NE.0 ) RETURN
      IF( GROWTH.GT.SUSPECT_GROWTH ) STATUS = NEARLY_SINGULAR
      IF( .NOT.TRANS ) CALL D_ADJOINT_FORM( N, FORM, NOTES )
      IF( WANTX ) CALL PENZL_SOLVE( DISCR, TRANS, UPPER, N, M, FORM,
     $                              NOTES, X, LDX, SCALE, STATUS, B,
     $                              FORM( 1, 1, 5 ), WORK, INTS )
      IF( WANTS ) CALL SEPARATION( N, DISCR, FORM, NOTES, SEP, RCOND,
     $                             RWORK, IWORK, WORK )
      END
