#include "mateq.h"
      SUBROUTINE xSHIFTED_HESSENBERG( REALS, N, ALPHA, H, BETA, X, Y, W,
     $                                SWAPPED )
*
*     Solves  ( ALPHA H + BETA I ) x = c  for upper Hessenberg H.  X
*     overwrites c; it is not finite if the matrix is singular.  REALS says
*     that all these are real.
*
*     The subdiagonal is eliminated from the bottom by column operations
*     with pivoting.  Each finished column is used at once for the back
*     substitution, so H is read once and no factor is stored.  The rows
*     above a block of columns see all its operations in one pass.
*
*     Workspace: Y, W and SWAPPED.  Cost: O( N**2 ).
*
      IMPLICIT NONE
      LOGICAL            REALS
      INTEGER            N
      SCALAR             H( N, N )
      COMPLEX*16         ALPHA, BETA, X( N )
      DOUBLE PRECISION   Y( N, 2 ), W( N, 2 )
      LOGICAL            SWAPPED( N )
*
*     Y is the right side, and W the column that is not finished yet; below
*     it, W keeps the multipliers.  Their real and imaginary parts are kept
*     apart, which lets the loops be vectorised.
*
#define GET(A,I) DCMPLX(A(I,1),A(I,2))
#define PUT(A,I) A(I,1)=DBLE(Z);A(I,2)=DIMAG(Z)
#ifdef COMPLEX_FIELD
#define BY_H(F,I,J) ((F)*H(I,J))
#else
#define BY_H(F,I,J) DCMPLX(DBLE(F)*H(I,J),DIMAG(F)*H(I,J))
#endif
      INTEGER            BLOCK
      PARAMETER          ( BLOCK = 8 )
      INTEGER            I, J, K, TOP
      DOUBLE PRECISION   ROUGH, WR, YR
      COMPLEX*16         F, OLD, SUB, WH, WW, YH, YW, Z,
     $                   BY( 0:BLOCK, 2 ), STEP( 4, BLOCK )
      ROUGH( Z ) = ABS( DBLE( Z ) ) + ABS( DIMAG( Z ) )
*
      DO I = 1, N
         Z = X( I )
         PUT( Y, I )
         Z = BY_H( ALPHA, I, N )
         IF( I.EQ.N ) Z = Z + BETA
         PUT( W, I )
      END DO
      DO J = N, 2, -1
         TOP = ( J - 2 ) / BLOCK*BLOCK + 1
         IF( J.GT.( N-1 ) / BLOCK*BLOCK + 1 ) TOP = 1
*
*        The pivot is in W or in column J - 1 of the matrix.  Y loses YH
*        times that column and YW times W, and W becomes such a sum too.
*
         SUB = BY_H( ALPHA, J, J-1 )
         OLD = GET( W, J )
         SWAPPED( J ) = ROUGH( SUB ).GT.ROUGH( OLD )
         IF( SWAPPED( J ) ) THEN
            Z = SUB
            F = OLD
         ELSE
            Z = OLD
            F = SUB
         END IF
         IF( REALS ) THEN
            F = DBLE( F ) / DBLE( Z )
            X( J ) = Y( J, 1 ) / DBLE( Z )
         ELSE
            F = F / Z
            X( J ) = GET( Y, J ) / Z
         END IF
         IF( SWAPPED( J ) ) THEN
            YH = X( J )
            YW = 0
            WH = -F
            WW = 1
         ELSE
            YH = 0
            YW = X( J )
            WH = 1
            WW = -F
         END IF
         Z = F
         PUT( W, J )
*
         F = ALPHA*YH
         SUB = ALPHA*WH
         IF( REALS ) THEN
            DO I = TOP, J - 1
               Y( I, 1 ) = Y( I, 1 ) - DBLE( F )*DBLE( H( I, J-1 ) ) -
     $                     DBLE( YW )*W( I, 1 )
               W( I, 1 ) = DBLE( SUB )*DBLE( H( I, J-1 ) ) +
     $                     DBLE( WW )*W( I, 1 )
            END DO
         ELSE
*GCC$ IVDEP
            DO I = TOP, J - 1
               OLD = GET( W, I )
               Z = GET( Y, I ) - BY_H( F, I, J-1 ) - YW*OLD
               PUT( Y, I )
               Z = BY_H( SUB, I, J-1 ) + WW*OLD
               PUT( W, I )
            END DO
         END IF
         Z = GET( Y, J-1 ) - BETA*YH
         PUT( Y, J-1 )
         Z = GET( W, J-1 ) + BETA*WH
         PUT( W, J-1 )
         IF( TOP.EQ.1 ) CYCLE
         STEP( 1, J-TOP ) = F
         STEP( 2, J-TOP ) = SUB
         STEP( 3, J-TOP ) = YW
         STEP( 4, J-TOP ) = WW
         IF( J-1.GT.TOP ) CYCLE
*
*        The block adds to Y the multiples BY( :, 1 ) of the old W and of its
*        columns, and makes W the sum with BY( :, 2 ).
*
         BY( 0, 1 ) = 0
         BY( 0, 2 ) = 1
         DO K = 1, BLOCK
            BY( K, 1 ) = BY( 0, 1 )*STEP( 2, K ) - STEP( 1, K )
            BY( K, 2 ) = BY( 0, 2 )*STEP( 2, K )
            BY( 0, 1 ) = BY( 0, 1 )*STEP( 4, K ) - STEP( 3, K )
            BY( 0, 2 ) = BY( 0, 2 )*STEP( 4, K )
         END DO
         IF( REALS ) THEN
*GCC$ IVDEP
            DO I = 1, TOP - 1
               YR = Y( I, 1 ) + DBLE( BY( 0, 1 ) )*W( I, 1 )
               WR = DBLE( BY( 0, 2 ) )*W( I, 1 )
               DO K = 1, BLOCK
                  YR = YR + DBLE( BY( K, 1 ) )*DBLE( H( I, TOP+K-1 ) )
                  WR = WR + DBLE( BY( K, 2 ) )*DBLE( H( I, TOP+K-1 ) )
               END DO
               Y( I, 1 ) = YR
               W( I, 1 ) = WR
            END DO
         ELSE
*GCC$ IVDEP
            DO I = 1, TOP - 1
               Z = GET( Y, I ) + BY( 0, 1 )*GET( W, I )
               OLD = BY( 0, 2 )*GET( W, I )
*GCC$ UNROLL 8
               DO K = 1, BLOCK
                  Z = Z + BY_H( BY( K, 1 ), I, TOP+K-1 )
                  OLD = OLD + BY_H( BY( K, 2 ), I, TOP+K-1 )
               END DO
               PUT( Y, I )
               Z = OLD
               PUT( W, I )
            END DO
         END IF
      END DO
      X( 1 ) = GET( Y, 1 ) / GET( W, 1 )
*
*     Undo the column operations.
*
      DO J = 2, N
         Z = X( J ) - GET( W, J )*X( J-1 )
         IF( SWAPPED( J ) ) THEN
            X( J ) = X( J-1 )
            X( J-1 ) = Z
         ELSE
            X( J ) = Z
         END IF
      END DO
      END
