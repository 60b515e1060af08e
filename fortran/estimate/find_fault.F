#include "field.h"
#include "reduction.h"
      SUBROUTINE FIND_FAULT( M, N, DISCRETE, STABLE, WEIGHT, EIGL, EIGR,
     $                       GAP, BOUND, STATUS, PAIR )
*
*     Examines the eigenvalues of the operator that TERMS describes, one
*     for each PAIR of eigenvalues of its two sides.  Only those rows are
*     searched whose GAP, from NEAREST_PIVOTS, is at most BOUND.
*
*     STATUS is SINGULAR if one cancels to rounding level.  That is judged
*     by its own two terms, not by the norm of the operator, so stiffness
*     alone is no fault.  If the two sides are the same and must be
*     STABLE, STATUS is UNSTABLE for an eigenvalue that is not.
*
      IMPLICIT NONE
      LOGICAL            DISCRETE, STABLE
      INTEGER            M, N, STATUS, PAIR( 2 )
      DOUBLE PRECISION   WEIGHT( 2 ), EIGL( M, 3 ), EIGR( N, 3 ),
     $                   GAP( M ), BOUND
*
      INTEGER            I, J
      DOUBLE PRECISION   ROUGH
      COMPLEX*16         ALPHA, FIRST, SECOND, Z
      ROUGH( Z ) = ABS( DBLE( Z ) ) + ABS( DIMAG( Z ) )
*
      STATUS = 0
      DO I = 1, M
         IF( .NOT.STABLE .AND. GAP( I ).GT.BOUND ) CYCLE
         DO J = MERGE( I, 1, STABLE ), MERGE( I, N, STABLE )
            ALPHA = DCMPLX( EIGR( J, 1 ), -EIGR( J, 2 ) )
            FIRST = DCMPLX( EIGL( I, 1 ), EIGL( I, 2 ) )*( WEIGHT( 1 )*
     $              MERGE( ALPHA, DCMPLX( EIGR( J, 3 ) ), DISCRETE ) )
            SECOND = EIGL( I, 3 )*( WEIGHT( 2 )*
     $               MERGE( DCMPLX( EIGR( J, 3 ) ), ALPHA, DISCRETE ) )
            Z = FIRST + SECOND
            IF( STABLE ) THEN
               IF( DBLE( Z ).GE.-EPS*ABS( FIRST ) - EPS*ABS( SECOND ) )
     $            STATUS = UNSTABLE
            ELSE IF( ROUGH( Z ).LE.4*EPS*ROUGH( FIRST ) ) THEN
               IF( ABS( Z ).LE.EPS*ABS( FIRST ) + EPS*ABS( SECOND ) )
     $            STATUS = SINGULAR
            END IF
            IF( STATUS.NE.0 ) THEN
               PAIR( 1 ) = I
               PAIR( 2 ) = J
               RETURN
            END IF
         END DO
      END DO
      END
