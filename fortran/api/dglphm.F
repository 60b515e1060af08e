#include "mateq.h"
      SUBROUTINE DGLPHM( DISCR, FACT, TRANS, N, M, A, LDA, E, LDE, B,
     $                   LDB, SCALE, Q, LDQ, Z, LDZ, RWORK, LRWORK,
     $                   IERR )
*
*     The Cholesky factor U of the solution X = op(U)' op(U) of
*
*         op(A)' X op(E) + op(E)' X op(A) = -SCALE**2 op(B)' op(B)
*
*     or, if DISCR, of
*
*         op(A)' X op(A) - op(E)' X op(E) = -SCALE**2 op(B)' op(B),
*
*     for a stable pencil of order N, where op(K) is K, or K' if TRANS.
*     The interface is that of Penzl (1996), appendix A.2.  FACT, A, E, Q,
*     Z, SCALE and RWORK are as in DGLP.
*
*     B       On entry op(B) is M x N.  On exit the leading N x N part is
*             U, upper triangular with a non-negative diagonal.
*     LRWORK  At least 1, and 6 N - 6 if FACT, 7 N otherwise.  More is of
*             no use.
*     IERR    0  success
*             1  N, M or a leading dimension is wrong; or B, or the form
*                that is given with FACT, is not finite
*             2  LRWORK is too small, or memory ran out
*             3  FACT, but A is not quasitriangular
*             4  the QZ algorithm failed, or its A or E is not finite
*             5  FACT, but a 2 x 2 block has real eigenvalues
*             6  not DISCR, and the pencil is not stable
*             7  DISCR, and the pencil is not stable
*             The published code 8 belongs to an eigensolver that this
*             method does not need, and is never returned.
*
      IMPLICIT NONE
      LOGICAL            DISCR, FACT, TRANS
      INTEGER            N, M, LDA, LDE, LDB, LDQ, LDZ, LRWORK, IERR
      DOUBLE PRECISION   A( LDA, * ), E( LDE, * ), B( LDB, * ), SCALE,
     $                   Q( LDQ, * ), Z( LDZ, * ), RWORK( * )
*
      INTEGER            STATUS, IWORK( 1 )
      DOUBLE PRECISION   LEAST, RCOND, SEP
*
      LEAST = MAX( 1.0D0, 7.0D0*N )
      IF( FACT ) LEAST = MAX( 1.0D0, 6.0D0*N - 6 )
      SCALE = 1
      IERR = 0
      STATUS = 0
      IF( N.LT.0 .OR. M.LT.1 .OR. MIN( LDA, LDE, LDB, LDQ, LDZ ).LT.N
     $    .OR. ( .NOT.TRANS .AND. LDB.LT.M ) ) THEN
         IERR = 1
      ELSE IF( LRWORK.LT.LEAST ) THEN
         IERR = 2
      ELSE IF( N.GT.0 ) THEN
         CALL D_PENZL( .TRUE., .FALSE., DISCR, FACT, TRANS, .TRUE., N,
     $                 M, A, LDA, E, LDE, B, LDB, SCALE, Q, LDQ, Z, LDZ,
     $                 IWORK, RWORK, SEP, RCOND, IERR, STATUS )
         IF( STATUS.GE.FAILED ) IERR = MERGE( 7, 6, DISCR )
      END IF
      IF( IERR.NE.0 ) RETURN
      RWORK( 1 ) = LEAST
      IF( LRWORK.GE.2 ) RWORK( 2 ) = MIN( STATUS, 1 )
      END
