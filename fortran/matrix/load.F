#include "field.h"
#include "reduction.h"
      SUBROUTINE xLOAD( HOW, M, N, A, LDA, B )
*
*     B, which is M x N, := A, transposed, conjugated and negated as the
*     bits of HOW say.  LDA = 0 stands for an A without gaps.
*
      IMPLICIT NONE
      INTEGER            HOW, M, N, LDA
      SCALAR             A( * ), B( M, N )
*
      LOGICAL            TRANSPOSED
      INTEGER            I, J
*
      TRANSPOSED = IAND( HOW, TRANSPOSE_IT ).NE.0
      IF( TRANSPOSED ) THEN
         CALL xADJOINT_COPY( N, M, A, MAX( LDA, N ), B, M )
      ELSE IF( LDA.LE.M ) THEN
         CALL xCOPY( M*N, A, 1, B, 1 )
      ELSE
         CALL xLACPY( 'F', M, N, A, LDA, B, M )
      END IF
#ifdef COMPLEX_FIELD
      IF( TRANSPOSED.NEQV.IAND( HOW, CONJUGATE_IT ).NE.0 ) THEN
         DO J = 1, N
            DO I = 1, M
               B( I, J ) = CONJ( B( I, J ) )
            END DO
         END DO
      END IF
#endif
      IF( IAND( HOW, NEGATE_IT ).NE.0 ) THEN
         DO J = 1, N
            DO I = 1, M
               B( I, J ) = ZERO - B( I, J )
            END DO
         END DO
      END IF
      END
