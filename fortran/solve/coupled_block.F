#include "mateq.h"
      SUBROUTINE xCOUPLED_BLOCK( DUAL, L, R, X, BIG, SHIFT )
*
*     Solves  Lk X1 + X2 Rk = 2**(-SHIFT) Ck,  k = 1, 2,  for blocks of
*     order two, or the adjoint system if DUAL.  X overwrites C, and
*     SHIFT >= 0 keeps it below BIG.
*
*     The result of partial pivoting is kept only if each equation holds
*     to a few rounding errors; otherwise xGUARDED_SOLVE takes over.
*
      IMPLICIT NONE
      LOGICAL            DUAL
      SCALAR             L( 2, 2, 2 ), R( 2, 2, 2 ), X( 2, 2, 2 )
      DOUBLE PRECISION   BIG
      INTEGER            SHIFT
*
      LOGICAL            GOOD
      INTEGER            H, I, J, K, PIVOT, ROW, WAY, AT
      DOUBLE PRECISION   BOUND
      SCALAR             F, RES, P( 8, 8 ), G( 8, 8 ), C( 8 ), Y( 8 )
*
*     The place of entry ( I, J ) of unknown or equation K, where WAY is 1 if
*     DUAL and -1 if not.  In this order P is block upper triangular wherever L
*     and R are triangular.
*
      AT( I, J, K, WAY ) = K + 3 + WAY*( 4*J - 2*I - 3 )
*
      WAY = -1
      IF( DUAL ) WAY = 1
      DO J = 1, 8
         DO I = 1, 8
            P( I, J ) = ZERO
         END DO
      END DO
      DO K = 1, 2
         DO J = 1, 2
            DO I = 1, 2
               C( AT( I, J, K, WAY ) ) = X( I, J, K )
               DO H = 1, 2
                  IF( DUAL ) THEN
                     ROW = AT( I, J, K, 1 )
                     P( AT( H, J, 1, 1 ), ROW ) = CONJ( L( I, H, K ) )
                     P( AT( I, H, 2, 1 ), ROW ) = CONJ( R( H, J, K ) )
                  ELSE
                     ROW = AT( I, J, K, -1 )
                     P( ROW, AT( H, J, 1, -1 ) ) = L( I, H, K )
                     P( ROW, AT( I, H, 2, -1 ) ) = R( H, J, K )
                  END IF
               END DO
            END DO
         END DO
      END DO
*
*     Column I of G is equation I, so that row operations are vectors.
*
      DO I = 1, 8
         Y( I ) = C( I )
         DO J = 1, 8
            G( J, I ) = P( I, J )
         END DO
      END DO
      DO K = 1, 7
         PIVOT = K
         DO I = K + 1, 8
            IF( ABS1( G( K, I ) ).GT.ABS1( G( K, PIVOT ) ) ) PIVOT = I
         END DO
         DO J = 1, 8
            F = G( J, K )
            G( J, K ) = G( J, PIVOT )
            G( J, PIVOT ) = F
         END DO
         F = Y( K )
         Y( K ) = Y( PIVOT )
         Y( PIVOT ) = F
         DO I = K + 1, 8
            F = G( K, I ) / G( K, K )
            Y( I ) = Y( I ) - F*Y( K )
            DO J = 1, 8
               G( J, I ) = G( J, I ) - F*G( J, K )
            END DO
         END DO
      END DO
      DO K = 8, 1, -1
         Y( K ) = Y( K ) / G( K, K )
         DO I = 1, K - 1
            Y( I ) = Y( I ) - G( K, I )*Y( K )
         END DO
      END DO
*
      GOOD = .TRUE.
      DO I = 1, 8
         RES = C( I )
         BOUND = ABS1( C( I ) )
         DO J = 1, 8
            RES = RES - P( I, J )*Y( J )
            BOUND = BOUND + ABS1( P( I, J )*Y( J ) )
         END DO
         GOOD = GOOD .AND. ABS1( RES ).LE.16*EPS*BOUND .AND.
     $          ABS1( Y( I ) ).LE.BIG
      END DO
      SHIFT = 0
      IF( .NOT.GOOD ) THEN
         CALL xGUARDED_SOLVE( 8, P, C, BIG, SHIFT )
         DO I = 1, 8
            Y( I ) = C( I )
         END DO
      END IF
      DO K = 1, 2
         DO J = 1, 2
            DO I = 1, 2
               X( I, J, K ) = Y( AT( I, J, K, WAY ) )
            END DO
         END DO
      END DO
      END
