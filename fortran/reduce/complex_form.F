#include "mateq.h"
      SUBROUTINE COMPLEX_FORM( N, PENCIL, FORM, NOTES, WORK )
*
*     Turns a real record that has been copied to complex storage into a
*     complex one, by making its 2 x 2 blocks triangular.  PENCIL tells
*     whether FORM has the layout of one.
*
*     Workspace: 2 N.  Cost: O( N**2 ).
*
      IMPLICIT NONE
      LOGICAL            PENCIL
      INTEGER            N, NOTES( * )
      COMPLEX*16         FORM( N, N, * ), WORK( * )
*
      COMPLEX*16         CZERO, CONE
      PARAMETER          ( CZERO = 0, CONE = 1 )
      INTEGER            J, K, LAST
      COMPLEX*16         BLOCK( 2, 2, 2 ), V( 2, 2, 2 )
*
      LAST = MAX( 1, NOTES( AT_T ) )
      CALL Z_STORE_BASES( N, PENCIL, FORM, NOTES )
      IF( NOTES( BAND ).GT.0 ) NOTES( BAND ) = NOTES( BAND ) + 2
      DO J = 1, N - 1
         IF( FORM( J+1, J, 1 ).NE.CZERO ) THEN
            DO K = 1, LAST
               CALL ZLACPY( 'F', 2, 2, FORM( J, J, K ), N,
     $                      BLOCK( 1, 1, K ), 2 )
            END DO
            CALL SPLIT_PAIR( LAST.EQ.2, BLOCK, BLOCK( 1, 1, 2 ), V,
     $                       V( 1, 1, 2 ) )
            DO K = 1, LAST
               CALL ZLACPY( 'F', 2, N - J + 1, FORM( J, J, K ), N, WORK,
     $                      2 )
               CALL ZGEMM( 'C', 'N', 2, N - J + 1, 2, CONE, V, 2, WORK,
     $                     2, CZERO, FORM( J, J, K ), N )
               CALL ZLACPY( 'F', J + 1, 2, FORM( 1, J, K ), N, WORK, N )
               CALL ZGEMM( 'N', 'N', J + 1, 2, 2, CONE, WORK, N,
     $                     V( 1, 1, LAST ), 2, CZERO, FORM( 1, J, K ),
     $                     N )
               FORM( J+1, J, K ) = CZERO
*
               CALL ZLACPY( 'F', N, 2, FORM( 1, J, NOTES( AT_Q+K-1 ) ),
     $                      N, WORK, N )
               CALL ZGEMM( 'N', 'N', N, 2, 2, CONE, WORK, N,
     $                     V( 1, 1, K ), 2, CZERO,
     $                     FORM( 1, J, NOTES( AT_Q+K-1 ) ), N )
            END DO
         END IF
      END DO
      END
