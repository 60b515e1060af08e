#include "mateq.h"
      SUBROUTINE DGLP( JOB, DISCR, FACT, TRANS, N, A, LDA, E, LDE,
     $                 UPPER, X, LDX, SCALE, Q, LDQ, Z, LDZ, IWORK,
     $                 RWORK, LRWORK, SEP, RCOND, IERR )
*
*     Solves the generalized Lyapunov equation
*
*         op(A)' X op(E) + op(E)' X op(A) = -SCALE Y   or, if DISCR,
*         op(A)' X op(A) - op(E)' X op(E) = -SCALE Y,
*
*     of order N, where op(M) is M, or M' if TRANS.  The interface is that
*     of Penzl (1996), appendix A.1.
*
*     JOB     'X' for the solution, 'S' for SEP and RCOND, 'B' for both.
*     FACT    Whether A, E, Q and Z hold a generalized Schur form on
*             entry.  They are then only read, and entries below the
*             subdiagonal of A or the diagonal of E not at all.
*     A, E    Otherwise overwritten by Q' A Z and Q' E Z.
*     X       On entry the UPPER, or else the lower, triangle of Y; on exit
*             all of X.  Not referenced if JOB = 'S'.
*     SCALE   In (0, 1]; below 1 only where X would overflow.
*     SEP     An estimate of the separation, from the 1-norm.
*     RCOND   An estimate of the reciprocal condition of the operator.
*     IWORK   N**2 integers; not referenced if JOB = 'X'.
*     LRWORK  At least N if FACT, and 7 N otherwise; and 2 N**2 unless
*             JOB = 'X'.  More is of no use: xPENZL allocates what
*             the blocked solver needs.
*     RWORK   RWORK( 1 ) returns that minimum.  If there is room,
*             RWORK( 2 ) returns 1 for an equation so ill-conditioned
*             that it may be singular, and 0 otherwise.
*     IERR    0  success
*             1  N, a leading dimension or JOB is wrong; or Y, or the
*                form that is given with FACT, is not finite
*             2  LRWORK is too small, or memory ran out
*             3  FACT, but A is not quasitriangular
*             4  the QZ algorithm failed, or its A or E is not finite
*             5  DISCR, and two eigenvalues have the product 1
*             6  not DISCR, and two eigenvalues have the sum 0
*
      IMPLICIT NONE
      CHARACTER          JOB
      LOGICAL            DISCR, FACT, TRANS, UPPER
      INTEGER            N, LDA, LDE, LDX, LDQ, LDZ, LRWORK, IERR,
     $                   IWORK( * )
      DOUBLE PRECISION   A( LDA, * ), E( LDE, * ), X( LDX, * ), SCALE,
     $                   Q( LDQ, * ), Z( LDZ, * ), RWORK( * ), SEP,
     $                   RCOND
*
      LOGICAL            WANTX, WANTS
      INTEGER            STATUS
      DOUBLE PRECISION   LEAST
*
      WANTX = JOB.EQ.'X' .OR. JOB.EQ.'x' .OR. JOB.EQ.'B' .OR. JOB.EQ.'b'
      WANTS = JOB.EQ.'S' .OR. JOB.EQ.'s' .OR. JOB.EQ.'B' .OR. JOB.EQ.'b'
      LEAST = 7.0D0*N
      IF( FACT ) LEAST = N
      IF( WANTS ) LEAST = MAX( LEAST, 2.0D0*N*N )
      SCALE = 1
      IERR = 0
      STATUS = 0
      IF( N.LT.0 .OR. MIN( LDA, LDE, LDX, LDQ, LDZ ).LT.N .OR.
     $    .NOT.( WANTX .OR. WANTS ) ) THEN
         IERR = 1
      ELSE IF( LRWORK.LT.LEAST ) THEN
         IERR = 2
      ELSE IF( N.GT.0 ) THEN
         CALL D_PENZL( WANTX, WANTS, DISCR, FACT, TRANS, UPPER, N, 0, A,
     $                 LDA, E, LDE, X, LDX, SCALE, Q, LDQ, Z, LDZ,
     $                 IWORK, RWORK, SEP, RCOND, IERR, STATUS )
         IF( STATUS.EQ.SINGULAR ) IERR = MERGE( 5, 6, DISCR )
      ELSE IF( WANTS ) THEN
         SEP = 0
         RCOND = 1
      END IF
      IF( IERR.NE.0 ) RETURN
      IF( LRWORK.GE.1 ) RWORK( 1 ) = MAX( 1.0D0, LEAST )
      IF( LRWORK.GE.2 ) RWORK( 2 ) = MIN( STATUS, 1 )
      END
