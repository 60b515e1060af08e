#include "mateq.h"
      SUBROUTINE xHESSENBERG_SCHUR( M, N, DISCRETE, WEIGHT, H, R, X, Y,
     $                              WORK )
*
*     Solves  w1 H X + w2 X R' = C,  or  w1 H X R' + w2 X = C  if
*     DISCRETE, for upper Hessenberg H and upper quasitriangular R
*     (Golub, Nash and Van Loan, 1979).  X, M x N, overwrites C.  Nothing is
*     scaled: X is not finite if it overflows.
*
*     A 2 x 2 block of R is made triangular in complex arithmetic, so
*     that every column is one shifted Hessenberg system.  For real
*     data the first of the two usually gives both columns.
*
*     Workspace: 2 M scalars in Y, 5 M complex numbers in WORK.
*     Cost: O( M**2 N + M N**2 ), at level 2.
*
      IMPLICIT NONE
      LOGICAL            DISCRETE
      INTEGER            M, N
      DOUBLE PRECISION   WEIGHT( 2 )
      SCALAR             H( M, M ), R( N, N ), X( M, N ), Y( M, 2 )
      COMPLEX*16         WORK( M, * )
*
      INTEGER            STRIP
      PARAMETER          ( STRIP = 32 )
      LOGICAL            SINGLE
      INTEGER            I, J, J1, J2, K, P
      DOUBLE PRECISION   AREA
      COMPLEX*16         ALPHA, BETA, F, D( 2, 2 ), V( 2, 2 )
*
      J2 = N
      DO WHILE( J2.GE.1 )
         J1 = J2
         IF( J2.GT.1 ) THEN
            IF( R( J2, J2-1 ).NE.ZERO ) J1 = J2 - 1
         END IF
         K = J2 - J1 + 1
*
*        Move the columns that are known to the right side.
*
         IF( J2.LT.N .AND. DISCRETE ) THEN
            CALL xGEMM( 'N', 'C', M, K, N - J2,
     $                  AS_SCALAR( -WEIGHT( 1 ) ), X( 1, J2+1 ), M,
     $                  R( J1, J2+1 ), N, ZERO, Y, M )
            DO J = 1, M, STRIP
               I = MIN( STRIP, M-J+1 )
               DO P = 1, K
                  CALL xMATVEC( MIN( M, J+I ), I, ONE,
     $                         H( 1, J ), M, Y( J, P ), X( 1, J1+P-1 ) )
               END DO
            END DO
         ELSE IF( J2.LT.N ) THEN
            CALL xGEMM( 'N', 'C', M, K, N - J2,
     $                  AS_SCALAR( -WEIGHT( 2 ) ), X( 1, J2+1 ), M,
     $                  R( J1, J2+1 ), N, ONE, X( 1, J1 ), M )
         END IF
*
*        The block of R is V D V', and WORK( :, 1:K ) is X V.
*
         D( 1, 1 ) = R( J1, J1 )
         D( 2, 1 ) = R( J2, J1 )
         D( 1, 2 ) = R( J1, J2 )
         D( 2, 2 ) = R( J2, J2 )
         V( 1, 1 ) = 1
         V( 2, 1 ) = 0
         V( 1, 2 ) = 0
         IF( K.EQ.2 ) CALL SPLIT_PAIR( .FALSE., D, D, V, V )
*
*        Real columns follow from the real and imaginary parts of X V( :, 2 ).
*        Those of V( :, 2 ) span an AREA of at most a half, and errors grow
*        by less than its reciprocal.
*
         AREA = 0
         IF( K.EQ.2 ) AREA = DIMAG( DCONJG( V( 1, 2 ) )*V( 2, 2 ) )
         SINGLE = PARTS.EQ.1 .AND. ABS( AREA ).GE.0.25D0
         DO P = K, 1, -1
            IF( SINGLE .AND. P.EQ.1 ) EXIT
            DO I = 1, M
               WORK( I, P ) = X( I, J1 )*V( 1, P ) +
     $                        X( I, J2 )*V( 2, P )
            END DO
            IF( P.LT.K .AND. DISCRETE ) THEN
               DO J = 1, M
                  F = WEIGHT( 1 )*DCONJG( D( 1, 2 ) )*WORK( J, 2 )
                  DO I = 1, MIN( M, J + 1 )
                     WORK( I, 1 ) = WORK( I, 1 ) - F*H( I, J )
                  END DO
               END DO
            ELSE IF( P.LT.K ) THEN
               F = -WEIGHT( 2 )*DCONJG( D( 1, 2 ) )
               CALL ZAXPY( M, F, WORK( 1, 2 ), 1, WORK, 1 )
            END IF
            ALPHA = WEIGHT( 1 )
            BETA = WEIGHT( 2 )
            IF( DISCRETE ) THEN
               ALPHA = ALPHA*DCONJG( D( P, P ) )
            ELSE
               BETA = BETA*DCONJG( D( P, P ) )
            END IF
            CALL xSHIFTED_HESSENBERG( PARTS*K.EQ.1, M, ALPHA, H, BETA,
     $                                WORK( 1, P ), WORK( 1, 3 ),
     $                                WORK( 1, 4 ), WORK( 1, 5 ) )
         END DO
         IF( SINGLE ) THEN
*           X V( :, 1 ) is a combination of X V( :, 2 ) and its conjugate.
            F = DCMPLX( 0.0D0, 0.5D0 / AREA )
            ALPHA = F*( V( 1, 1 )*DCONJG( V( 2, 2 ) )-
     $              V( 2, 1 )*DCONJG( V( 1, 2 ) ) )
            BETA = F*( V( 2, 1 )*V( 1, 2 )-V( 1, 1 )*V( 2, 2 ) )
            DO I = 1, M
               WORK( I, 1 ) = ALPHA*WORK( I, 2 ) +
     $                        BETA*DCONJG( WORK( I, 2 ) )
            END DO
         END IF
         DO P = 1, K
            DO I = 1, M
               F = WORK( I, 1 )*DCONJG( V( P, 1 ) ) +
     $             WORK( I, K )*DCONJG( V( P, 2 ) )
#ifdef COMPLEX_FIELD
               X( I, J1+P-1 ) = F
#else
               X( I, J1+P-1 ) = DBLE( F )
#endif
            END DO
         END DO
         J2 = J1 - 1
      END DO
      END
