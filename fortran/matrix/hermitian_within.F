#include "mateq.h"
      LOGICAL FUNCTION xHERMITIAN_WITHIN( N, A, TOL, SIZE )
*
*     Whether | a(i,j) - a(j,i)' | <= TOL ( |a(i,j)| + s(i) s(j) ) for all
*     i and j, where s is the given SIZE of each row.
*
      IMPLICIT NONE
      INTEGER            N
      SCALAR             A( N, * )
      DOUBLE PRECISION   TOL, SIZE( * )
*
      INTEGER            I, J, J1
*
      xHERMITIAN_WITHIN = .FALSE.
      DO J1 = 1, N, MIRROR_STRIP
         DO I = J1, N
            DO J = J1, MIN( I, J1 + MIRROR_STRIP - 1 )
               IF( A( I, J ).NE.CONJ( A( J, I ) ) ) THEN
                  IF( ABS1( A( I, J ) - CONJ( A( J, I ) ) ).GT.
     $                TOL*ABS1( A( I, J ) ) + TOL*SIZE( I )*SIZE( J ) )
     $               RETURN
               END IF
            END DO
         END DO
      END DO
      xHERMITIAN_WITHIN = .TRUE.
      END
