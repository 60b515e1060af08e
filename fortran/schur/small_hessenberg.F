#include "mateq.h"
      SUBROUTINE xSMALL_HESSENBERG( M, N, A, LDA, Q, LDQ )
*
*     Reduces the leading M-by-M block of the N-by-N matrix A to
*     Hessenberg form, one Householder reflector at a time. A must be
*     zero below that block. With P the product of the reflectors, A is
*     overwritten by P' A P and the N-by-N matrix Q by Q P.
*
*     Cost: at most 16 N**3 / 3.
*
      IMPLICIT NONE
      INTEGER            M, N, LDA, LDQ
      SCALAR             A( LDA, * ), Q( LDQ, * )
*
      INTEGER            K
      SCALAR             TAU
*
      DO K = 1, M - 2
         CALL xREFLECTOR( M-K, A( K+1, K ), TAU )
         CALL xREFLECT_ROWS( M-K, N-K, A( K+1, K ), CONJ( TAU ),
     $                       A( K+1, K+1 ), LDA )
         CALL xREFLECT_COLUMNS( M, M-K, A( K+1, K ), TAU, A( 1, K+1 ),
     $                          LDA )
         CALL xREFLECT_COLUMNS( N, M-K, A( K+1, K ), TAU, Q( 1, K+1 ),
     $                          LDQ )
         A( K+2:M, K ) = ZERO
      END DO
      END
