#include "mateq.h"
      RECURSIVE SUBROUTINE xQR( M, N, A, LDA, T, WORK )
*
*     The QR factorization of an M x N matrix, in the form that xAPPLY_Q
*     reads.  A small matrix takes one reflector at a time.  A large one takes
*     panels, and each panel takes narrow blocks.  Unlike LAPACK's, these need
*     no product but xGEMM, so a confined thread stays out of the BLAS's pool.
*
*     Workspace: QR_WIDTH( MIN( M, N ) ) N in each of T and WORK.
*
      IMPLICIT NONE
      INTEGER            M, N, LDA
      SCALAR             A( LDA, * ), T( * ), WORK( * )
*
      INTEGER            NARROW
      PARAMETER          ( NARROW = 8 )
      INTEGER            AT, I, J, K, L, NB
      SCALAR             TAU( QR_PANEL )
*
      NB = QR_WIDTH( MIN( M, N ) )
      IF( NB.EQ.1 ) THEN
         DO J = 1, MIN( M, N )
            CALL xREFLECTOR( M + 1 - J, A( J, J ), T( J ) )
            CALL xREFLECT_ROWS( M + 1 - J, N - J, A( J, J ),
     $                      CONJ( T( J ) ), A( J, MIN( J+1, N ) ), LDA )
         END DO
         RETURN
      END IF
*
      DO J = 1, MIN( M, N ), NB
         K = MIN( NB, MIN( M, N ) + 1 - J )
         AT = 1 + ( J - 1 )*NB
         DO I = J, J + K - 1, NARROW
            L = MIN( NARROW, J + K - I )
            CALL xQR( M + 1 - I, L, A( I, I ), LDA, TAU( I+1-J ), WORK )
            IF( I+L.EQ.J+K ) EXIT
            CALL xJOIN_REFLECTORS( M + 1 - I, L, A( I, I ), LDA,
     $                             TAU( I+1-J ), T( AT ), L, WORK )
            CALL xAPPLY_PANEL( 'L', 'C', M + 1 - I, J + K - I - L, L,
     $                         A( I, I ), LDA, T( AT ), L, A( I, I+L ),
     $                         LDA, WORK, N )
         END DO
         CALL xJOIN_REFLECTORS( M + 1 - J, K, A( J, J ), LDA, TAU,
     $                          T( AT ), NB, WORK )
         IF( J+K.LE.N ) CALL xAPPLY_PANEL( 'L', 'C', M + 1 - J,
     $      N + 1 - J - K, K, A( J, J ), LDA, T( AT ), NB, A( J, J+K ),
     $      LDA, WORK, N )
      END DO
      END
