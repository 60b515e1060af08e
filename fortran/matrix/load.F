#include "mateq.h"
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
*
      TRANSPOSED = IAND( HOW, TRANSPOSE_IT ).NE.0
      IF( TRANSPOSED ) THEN
         CALL xADJOINT_COPY( N, M, A, MAX( LDA, N ), B, M )
      ELSE IF( LDA.LE.M ) THEN
         CALL xCOPY( M*N, A, 1, B, 1 )
      ELSE
         CALL xLACPY( 'F', M, N, A, LDA, B, M )
      END IF
      IF( PARTS.EQ.2 .AND.
     $    ( TRANSPOSED.NEQV.IAND( HOW, CONJUGATE_IT ).NE.0 ) )
     $   B = CONJ( B )
      IF( IAND( HOW, NEGATE_IT ).NE.0 ) B = ZERO - B
      END
