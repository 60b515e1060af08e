#include "mateq.h"
      SUBROUTINE xSVD( VECTORS, DIVIDE, N, A, SIGMA, U, VH, WORK, LWORK,
     $                 RWORK, IWORK, INFO )
*
*     The singular values of the finite square matrix A, which is
*     destroyed, and if VECTORS the factors of  A = U diag( SIGMA ) VH.
*     LWORK = -1 asks for the workspace.
*
*     DIVIDE chooses divide and conquer over the QR iteration.  It is much
*     the faster for VECTORS, but then indexes 3 N**2 + 7 N reals with
*     32 bits, and for complex data 5 N**2 + 7 N.
*
*     Workspace: 8 N integers and 7 N reals; for complex data with VECTORS
*     and DIVIDE, 5 N**2 reals more.
*
      IMPLICIT NONE
      LOGICAL            VECTORS, DIVIDE
      INTEGER            N, LWORK, IWORK( * ), INFO
      SCALAR             A( * ), U( * ), VH( * ), WORK( * )
      DOUBLE PRECISION   SIGMA( * ), RWORK( * )
*
      CHARACTER          JOB
*
      RWORK( 1 ) = 0
      JOB = MERGE( 'S', 'N', VECTORS )
      IF( DIVIDE ) THEN
         CALL xGESDD( JOB, N, N, A, N, SIGMA, U, N, VH, N, WORK, LWORK,
#ifdef COMPLEX_FIELD
     $                RWORK,
#endif
     $                IWORK, INFO )
      ELSE
         CALL xGESVD( JOB, JOB, N, N, A, N, SIGMA, U, N, VH, N, WORK,
     $                LWORK,
#ifdef COMPLEX_FIELD
     $                RWORK,
#endif
     $                INFO )
      END IF
      END
