#include "mateq.h"
      SUBROUTINE xBLOCK_SOLVE( L, R, X, BIG, SHIFT )
*
*     Solves  L1 X R1' + L2 X R2' = 2**(-SHIFT) C  for blocks of order
*     two.  X overwrites C, and SHIFT >= 0 keeps it below BIG.
*
*     The quick solve is not stable by itself.  Its result is kept only
*     if each equation holds to a few rounding errors; all other cases,
*     overflow among them, go to xGUARDED_SOLVE.
*
      IMPLICIT NONE
      SCALAR             L( 2, 2, 2 ), R( 2, 2, 2 ), X( 4 )
      DOUBLE PRECISION   BIG
      INTEGER            SHIFT
*
      LOGICAL            GOOD
      INTEGER            I, J, K, H
      SCALAR             P( 4, 4 ), Y( 4 )
#ifndef COMPLEX_FIELD
      INTEGER            A, B
      DOUBLE PRECISION   D, DET( 2 ), F( 2, 2 ), G( 2 ), S( 2, 2 ),
     $                   BOUND( 4 ), RES( 4 )
#endif
*
*     The Kronecker matrix.
*
      DO H = 1, 2
         DO J = 1, 2
            DO K = 1, 2
               DO I = 1, 2
                  P( I+2*K-2, J+2*H-2 ) =
     $               L( I, J, 1 )*CONJ( R( K, H, 1 ) ) +
     $               L( I, J, 2 )*CONJ( R( K, H, 2 ) )
               END DO
            END DO
         END DO
      END DO
*
      GOOD = .TRUE.
#ifndef COMPLEX_FIELD
      IF( L( 2, 1, 1 ).NE.0 .OR. R( 2, 1, 1 ).NE.0 .OR.
     $    R( 2, 1, 2 ).NE.0 ) THEN
*
*        Elimination in 2 x 2 blocks, each inverted by Cramer's rule.
*        Rows A+1 and A+2 hold the pivot block, B+1 and B+2 the other.
*
         DET( 1 ) = P( 1, 1 )*P( 2, 2 ) - P( 1, 2 )*P( 2, 1 )
         DET( 2 ) = P( 3, 1 )*P( 4, 2 ) - P( 3, 2 )*P( 4, 1 )
         K = 1
         IF( ABS( DET( 2 ) ).GT.ABS( DET( 1 ) ) ) K = 2
         A = 2*K - 2
         B = 2 - A
         D = 1 / DET( K )
         DO J = 1, 2
            F( 1, J ) = D*( P( A+2, 2 )*P( A+1, J+2 ) -
     $                      P( A+1, 2 )*P( A+2, J+2 ) )
            F( 2, J ) = D*( P( A+1, 1 )*P( A+2, J+2 ) -
     $                      P( A+2, 1 )*P( A+1, J+2 ) )
            DO I = 1, 2
               S( I, J ) = P( B+I, J+2 ) - P( B+I, 1 )*F( 1, J )
     $                                   - P( B+I, 2 )*F( 2, J )
            END DO
         END DO
         Y( 1 ) = D*( P( A+2, 2 )*X( A+1 ) - P( A+1, 2 )*X( A+2 ) )
         Y( 2 ) = D*( P( A+1, 1 )*X( A+2 ) - P( A+2, 1 )*X( A+1 ) )
         DO I = 1, 2
            G( I ) = X( B+I ) - P( B+I, 1 )*Y( 1 ) - P( B+I, 2 )*Y( 2 )
         END DO
         D = 1 / ( S( 1, 1 )*S( 2, 2 ) - S( 1, 2 )*S( 2, 1 ) )
         Y( 3 ) = D*( S( 2, 2 )*G( 1 ) - S( 1, 2 )*G( 2 ) )
         Y( 4 ) = D*( S( 1, 1 )*G( 2 ) - S( 2, 1 )*G( 1 ) )
         DO I = 1, 2
            Y( I ) = Y( I ) - F( I, 1 )*Y( 3 ) - F( I, 2 )*Y( 4 )
         END DO
*
         DO I = 1, 4
            RES( I ) = X( I )
            BOUND( I ) = ABS( X( I ) )
            DO J = 1, 4
               RES( I ) = RES( I ) - P( I, J )*Y( J )
               BOUND( I ) = BOUND( I ) + ABS( P( I, J )*Y( J ) )
            END DO
            GOOD = GOOD .AND. ABS( RES( I ) ).LE.8*EPS*BOUND( I )
         END DO
      ELSE
#endif
*
*        P is triangular, and P( 2, 3 ) = 0.
*
         Y( 4 ) = X( 4 ) / P( 4, 4 )
         Y( 3 ) = ( X( 3 ) - P( 3, 4 )*Y( 4 ) ) / P( 3, 3 )
         Y( 2 ) = ( X( 2 ) - P( 2, 4 )*Y( 4 ) ) / P( 2, 2 )
         Y( 1 ) = ( X( 1 ) - P( 1, 4 )*Y( 4 ) - P( 1, 3 )*Y( 3 )
     $                     - P( 1, 2 )*Y( 2 ) ) / P( 1, 1 )
#ifndef COMPLEX_FIELD
      END IF
#endif
*
      IF( GOOD .AND. ABS1( Y( 1 ) ) + ABS1( Y( 2 ) ) + ABS1( Y( 3 ) ) +
     $    ABS1( Y( 4 ) ).LE.BIG ) THEN
         SHIFT = 0
         DO I = 1, 4
            X( I ) = Y( I )
         END DO
      ELSE
         CALL xGUARDED_SOLVE( 4, P, X, BIG, SHIFT )
      END IF
      END
