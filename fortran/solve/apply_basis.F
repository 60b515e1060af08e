#include "mateq.h"
      SUBROUTINE xAPPLY_BASIS( OP, M, N, FORM, NOTES, AT, X, W )
*
*     W := op( U ) X'  for U = FORM( :, :, AT ), or U = I if AT = 0.  X is
*     M x N, and is destroyed.  If U has small blocks, its zeros are skipped.
*
      IMPLICIT NONE
      CHARACTER          OP
      INTEGER            M, N, NOTES( * ), AT
      SCALAR             FORM( N, N, * ), X( M, N ), W( M, N )
*
      INTEGER            I, J
      SCALAR             F
*
      IF( AT.GT.0 .AND. .NOT.IS_NARROW( NOTES( BAND ), N ) ) THEN
         CALL xGEMM( OP, 'C', N, M, N, ONE, FORM( 1, 1, AT ), N, X, M,
     $               ZERO, W, N )
         RETURN
      ELSE IF( AT.GT.0 ) THEN
         CALL xLACPY( 'F', M, N, X, M, W, M )
         CALL xLASET( 'F', M, N, ZERO, ZERO, X, M )
         DO J = 1, N
            DO I = 1, N
               F = FORM( I, J, AT )
               IF( F.EQ.ZERO ) CYCLE
               IF( OP.EQ.'C' )
     $            CALL xAXPY( M, F, W( 1, I ), 1, X( 1, J ), 1 )
               IF( OP.EQ.'N' )
     $            CALL xAXPY( M, CONJ( F ), W( 1, J ), 1, X( 1, I ), 1 )
            END DO
         END DO
      END IF
      CALL xADJOINT_COPY( M, N, X, M, W, N )
      END
