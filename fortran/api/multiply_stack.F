#include "field.h"
      SUBROUTINE xMULTIPLY_STACK( OPA, OPB, M, N, K, COUNT, A, STEPA, B,
     $                            STEPB, C )
*
*     C := op( A ) op( B )  for COUNT products, where OPA and OPB count
*     0, 1, 2 for 'N', 'T', 'C'.  A factor whose STEP is 0 is shared.
*
*     The Python layer multiplies here, not in NumPy, because the threads
*     of two BLAS libraries that take turns get in each other's way.
*
      IMPLICIT NONE
      INTEGER            OPA, OPB, M, N, K, COUNT, STEPA, STEPB
      SCALAR             A( M, K, * ), B( K, N, * ), C( M, N, * )
*
      CHARACTER          OP( 0:2 )
      INTEGER            I
      DATA               OP / 'N', 'T', 'C' /
*
      DO I = 0, COUNT - 1
         CALL xGEMM( OP( OPA ), OP( OPB ), M, N, K, ONE,
     $               A( 1, 1, 1+I*STEPA ), MERGE( M, K, OPA.EQ.0 ),
     $               B( 1, 1, 1+I*STEPB ), MERGE( K, N, OPB.EQ.0 ),
     $               ZERO, C( 1, 1, 1+I ), M )
      END DO
      END
