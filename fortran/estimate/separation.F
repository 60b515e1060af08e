#include "symbols.h"
#include "reduction.h"
      SUBROUTINE SEPARATION( N, DISCRETE, FORM, NOTES, SEP, RCOND, X,
     $                       ISIGN, WORK )
*
*     Penzl's estimates for the real Lyapunov operator K of a reduction:
*     SEP = 1 / |K**(-1)|, in the 1-norm of the reduced coordinates, and
*     RCOND = SEP / ( 2 |S| |T| ),  or  SEP / ( |S|**2 + |T|**2 )  if
*     DISCRETE, in Frobenius norms.  The reduction is restored on exit.
*
*     Workspace: 2 N**2 in X, N**2 integers, and that of D_SOLVE_REDUCED.
*     Cost: four or five triangular solves.
*
      IMPLICIT NONE
      LOGICAL            DISCRETE
      INTEGER            N, NOTES( * ), ISIGN( * )
      DOUBLE PRECISION   FORM( N, N, * ), SEP, RCOND, X( N*N, 2 ),
     $                   WORK( * )
*
      INTEGER            I, K, KASE, POWER, SHIFT, SIGN, SIZE, GROWTH,
     $                   LEFT( 2 ), RIGHT( 2 ), STATE( 3 )
      DOUBLE PRECISION   BIG, EST, NORM( 0:2 ), WEIGHT( 2 ), D_FROBENIUS
*
      SIGN = 1
      IF( DISCRETE ) SIGN = -1
      CALL TERMS( DISCRETE, SIGN, NOTES, NOTES, LEFT, RIGHT, WEIGHT,
     $            POWER, SIZE, BIG )
      SEP = 0
      RCOND = 0
      KASE = 0
      CALL DLACN2( N*N, X( 1, 2 ), X, ISIGN, EST, KASE, STATE )
      DO WHILE( KASE.NE.0 )
         SHIFT = POWER
         DO K = 1, 2
            IF( KASE.EQ.2 ) THEN
               CALL D_ADJOINT_FORM( N, FORM, NOTES )
               I = N*N / 2
               CALL DSWAP( I, X, 1, X( N*N-MAX( I, 1 )+1, 1 ), -1 )
            END IF
            IF( K.EQ.1 ) CALL D_SOLVE_REDUCED( N, N, DISCRETE, SIGN,
     $         .FALSE., FORM, NOTES, FORM, NOTES, X, SHIFT, GROWTH,
     $         WORK )
         END DO
         IF( SHIFT.GT.0 ) RETURN
         CALL DLACN2( N*N, X( 1, 2 ), X, ISIGN, EST, KASE, STATE )
      END DO
*
      NORM( 0 ) = SQRT( DBLE( N ) )
      NORM( 1 ) = D_FROBENIUS( N, N, FORM, N )
      NORM( 2 ) = D_FROBENIUS( N, N, FORM( 1, 1, 2 ), N )
      SEP = SCALE( 1 / EST, POWER )
      RCOND = 1 / EST /
     $        ( ABS( WEIGHT( 1 ) )*NORM( 1 )*NORM( RIGHT( 1 ) ) +
     $          ABS( WEIGHT( 2 ) )*NORM( LEFT( 2 ) )*NORM( RIGHT( 2 ) ))
      END
