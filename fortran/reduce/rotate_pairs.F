#include "mateq.h"
      SUBROUTINE ROTATE_PAIRS( N, PENCIL, FORM, NOTES )
*
*     Gives  M = T**(-1) S  equal diagonal entries in those 2 x 2 blocks
*     of a real record whose eigenvalues are nearly defective.  PENCIL
*     tells whether FORM has the layout of one.
*
*     With h = ( m11 - m22 ) / 2, the imaginary part of such a pair is
*     what is left of  h**2 + m12 m21  after cancellation.  The Kronecker
*     system of two blocks repeats that cancellation, and is then far worse
*     conditioned than the equation.  With h = 0 it is only graded.
*
      IMPLICIT NONE
      LOGICAL            PENCIL
      INTEGER            N, NOTES( * )
      DOUBLE PRECISION   FORM( N, N, * )
*
      INTEGER            I, J, K, LAST
      DOUBLE PRECISION   C, R, S, M( 2, 2 ), WI( 2 ), WR( 2 )
*
      LAST = MAX( 1, NOTES( AT_T ) )
      DO J = 1, N - 1
         IF( FORM( J+1, J, 1 ).EQ.0 ) CYCLE
         DO I = 1, 2
            M( 1, I ) = FORM( J, J+I-1, 1 )
            M( 2, I ) = FORM( J+1, J+I-1, 1 )
            IF( LAST.EQ.2 ) THEN
               M( 2, I ) = M( 2, I ) / FORM( J+1, J+1, 2 )
               M( 1, I ) = ( M( 1, I ) - FORM( J, J+1, 2 )*M( 2, I ) ) /
     $                     FORM( J, J, 2 )
            END IF
         END DO
         R = ABS( M( 1, 1 ) - M( 2, 2 ) ) / 2
         S = SQRT( ABS( M( 1, 2 ) ) )*SQRT( ABS( M( 2, 1 ) ) )
         IF( .NOT.( R.GT.0.875D0*S .AND. R+S.LT.HUGE( R ) ) ) CYCLE
*
         CALL D_STORE_BASES( N, PENCIL, FORM, NOTES )
         CALL STANDARD_PAIR( M( 1, 1 ), M( 1, 2 ), M( 2, 1 ), M( 2, 2 ),
     $                       WR, WI, C, S )
         DO K = 1, LAST
            CALL DROT( J + 1, FORM( 1, J, K ), 1, FORM( 1, J+1, K ), 1,
     $                 C, S )
         END DO
         K = NOTES( AT_Z )
         CALL DROT( N, FORM( 1, J, K ), 1, FORM( 1, J+1, K ), 1, C, S )
         IF( LAST.EQ.2 ) THEN
            CALL DLARTG( FORM( J, J, 2 ), FORM( J+1, J, 2 ), C, S, R )
            K = NOTES( AT_Q )
            CALL DROT( N, FORM( 1, J, K ), 1, FORM( 1, J+1, K ), 1, C,
     $                 S )
         END IF
         DO K = 1, LAST
            CALL DROT( N + 1 - J, FORM( J, J, K ), N, FORM( J+1, J, K ),
     $                 N, C, S )
         END DO
         IF( LAST.EQ.2 ) FORM( J+1, J, 2 ) = 0
      END DO
      END
