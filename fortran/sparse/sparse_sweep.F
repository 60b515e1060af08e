#include "mateq.h"
      SUBROUTINE xSPARSE_SWEEP( LOWER, TRANSPOSED, N, START, ROW, VALUE,
     $                          DIAG, X )
*
*     Solves with a sparse LOWER or upper triangular matrix, or with its plain
*     transpose, as xTAKE_DIAGONAL has left it.  The right sides are the rows
*     of X, so that an entry of the matrix meets them all in one register.
*
      IMPLICIT NONE
      LOGICAL            LOWER, TRANSPOSED
      INTEGER            N, START( 0:N ), ROW( 0:* )
      SCALAR             VALUE( 0:* ), DIAG( 0:N-1 ),
     $                   X( SPARSE_WIDTH, 0:N-1 )
*
      INTEGER            C, I, J, P, STEP
      SCALAR             T( SPARSE_WIDTH )
*
      DO STEP = 0, N - 1
         J = MERGE( STEP, N - 1 - STEP, LOWER.NEQV.TRANSPOSED )
         T = X( :, J )
         IF( TRANSPOSED ) THEN
*GCC$ NOVECTOR
            DO P = START( J ), START( J+1 ) - 1
               T = T - VALUE( P )*X( :, ROW( P ) )
            END DO
            X( :, J ) = T / DIAG( J )
         ELSE
            X( :, J ) = T / DIAG( J )
            T = X( :, J )
*GCC$ NOVECTOR
            DO P = START( J ), START( J+1 ) - 1
               I = ROW( P )
*GCC$ UNROLL 1
               DO C = 1, SPARSE_WIDTH
                  X( C, I ) = X( C, I ) - VALUE( P )*T( C )
               END DO
            END DO
         END IF
      END DO
      END
