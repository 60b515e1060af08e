#include "record.h"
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
      INTEGER            FAILED, GROWTH, LWORK, P, PAIR( 2 ), D_PROBE
      INTEGER*8          REDUCING, SOLVING
      INTEGER, ALLOCATABLE :: NOTES( : ), INTS( : )
      DOUBLE PRECISION, ALLOCATABLE :: FORM( :, :, : ), B( :, : ),
     $                   WORK( : )
*
      IERR = 2
      IF( N.GT.LARGEST_ORDER ) RETURN
      P = 0
      IF( M.GT.0 ) P = MAX( M, 2 )
      ALLOCATE( FORM( N, N, 5 ), B( N, P ), NOTES( NOTES_LENGTH( N ) ),
     $          INTS( 7*N + P + 4 ), STAT = FAILED )
      IF( FAILED.NE.0 ) RETURN
      CALL D_REDUCE_SPACE( N, .TRUE., 0, FORM, REDUCING, LWORK )
      CALL SOLVE_SPACE( N, N, P, SOLVING )
      ALLOCATE( WORK( MAX( REDUCING, SOLVING ) ), STAT = FAILED )
      IF( FAILED.NE.0 ) RETURN
*
      CALL PENZL_REDUCE( DISCR, FACT, M.GT.0, N, A, LDA, E, LDE, Q, LDQ,
     $                   Z, LDZ, FORM, NOTES, IERR, WORK, LWORK, INTS )
      IF( IERR.NE.0 ) RETURN
      IF( .NOT.TRANS ) CALL D_ADJOINT_FORM( N, FORM, NOTES )
      CALL D_SCREEN( N, N, DISCR, MERGE( -1, 1, DISCR ), .TRUE., M.GT.0,
     $               .FALSE., FORM, NOTES, FORM, NOTES, STATUS, PAIR,
     $               GROWTH, WORK )
      IF( STATUS.NE.0 ) RETURN
      IF( GROWTH.GT.HARMLESS ) GROWTH = D_PROBE( N, N, DISCR,
     $   MERGE( -1, 1, DISCR ), .TRUE., FORM, NOTES, FORM, NOTES, WORK )
      IF( GROWTH.GT.SUSPECT_GROWTH ) STATUS = SUSPECT
      IF( WANTX ) CALL PENZL_SOLVE( DISCR, TRANS, UPPER, N, M, FORM,
     $                              NOTES, X, LDX, SCALE, STATUS, B,
     $                              FORM( 1, 1, 5 ), WORK, INTS )
      IF( WANTS ) CALL SEPARATION( N, DISCR, FORM, NOTES, SEP, RCOND,
     $                             RWORK, IWORK, WORK )
      END
