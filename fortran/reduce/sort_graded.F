#include "mateq.h"
      SUBROUTINE xSORT_GRADED( N, LAST, COUNT, EDGE, FORM, NOTES, WORK,
     $                         IWORK )
*
*     Renumbers each of the COUNT diagonal blocks of a record that is not
*     reduced yet, if it is GRADED, so that its fast states come first.
*     The speed of a state is the size of its row and column in the first
*     matrix, over that in the second if LAST = 2.
*
*     Workspace: N, and 5 N integers.
*
      IMPLICIT NONE
      INTEGER            N, LAST, COUNT, EDGE( * ), NOTES( * ),
     $                   IWORK( N, 5 )
      SCALAR             FORM( N, N, * ), WORK( * )
*
      INTEGER            ORDER, SLOWNESS, ZEROS, ROWS, COLS
      PARAMETER          ( ORDER = 1, SLOWNESS = 2, ZEROS = 3, ROWS = 4,
     $                     COLS = 5 )
      LOGICAL            MOVED
      INTEGER            AT, BLOCK, I, J, K, NB, SPAN
*
      MOVED = .FALSE.
      IWORK( :, SLOWNESS:ZEROS ) = 0
      DO BLOCK = 1, COUNT
         AT = EDGE( BLOCK )
         NB = EDGE( BLOCK+1 ) - AT
         DO K = 1, MERGE( LAST, 0, NB.GT.1 )
            CALL xLINE_SCALES( NB, NB, FORM( AT, AT, K ), N,
     $                         IWORK( 1, ZEROS ), IWORK( 1, ZEROS ),
     $                         IWORK( AT, ROWS ), IWORK( AT, COLS ) )
            DO I = AT, AT + NB - 1
               IWORK( I, SLOWNESS ) = IWORK( I, SLOWNESS ) + ( 3-2*K )*
     $            ( IWORK( I, ROWS ) + IWORK( I, COLS ) ) / 2
            END DO
         END DO
         IF( SPAN( NB, IWORK( AT, SLOWNESS ) ).LT.GRADED )
     $      IWORK( AT:AT+NB-1, SLOWNESS ) = 0
         DO I = AT, AT + NB - 1
            DO J = I, AT + 1, -1
               K = IWORK( J-1, ORDER )
               IF( IWORK( K, SLOWNESS ).LE.IWORK( I, SLOWNESS ) ) EXIT
               IWORK( J, ORDER ) = K
               MOVED = .TRUE.
            END DO
            IWORK( J, ORDER ) = I
         END DO
      END DO
      IF( .NOT.MOVED ) RETURN
*
      DO K = 1, LAST
         CALL xPERMUTE( 'L', .TRUE., N, N, FORM( 1, 1, K ), N, IWORK,
     $                  WORK )
         CALL xPERMUTE( 'R', .TRUE., N, N, FORM( 1, 1, K ), N, IWORK,
     $                  WORK )
      END DO
      DO AT = ORDER_AT - 1, SCALES_AT( COLUMN_SIDE, N ) - 1, N
         IWORK( :, ROWS ) = NOTES( AT+IWORK( :, ORDER ) )
         NOTES( AT+1:AT+N ) = IWORK( :, ROWS )
      END DO
      NOTES( PERMUTED ) = 1
      END
