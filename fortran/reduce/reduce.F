#include "mateq.h"
      SUBROUTINE xREDUCE( N, PENCIL, OPTIONS, UNITS, SIDE, FORM, NOTES,
     $                    WORK, IWORK, LWORK )
*
*     Turns the matrix FORM( :, :, 1 ), or the PENCIL FORM( :, :, 1:2 ),
*     into the record that reduction.h describes, with no more work than its
*     structure calls for.  If NOTES( OUTCOME ) = NOT_REDUCED, the data
*     are lost.  UNITS, which are destroyed, and SIDE are those of xBALANCE.
*
*     Workspace: from xREDUCE_SPACE, and 7 N + 4 integers.
*
      IMPLICIT NONE
      LOGICAL            PENCIL
      INTEGER            N, OPTIONS, UNITS( * ), SIDE, NOTES( * ),
     $                   IWORK( * ), LWORK
      SCALAR             FORM( N, N, * ), WORK( * )
*
      LOGICAL            DIVIDED, DONE, LINKED, REAL_PAIR, WANTED,
     $                   xDIVIDE_BY_DIAGONAL, xIS_HERMITIAN
      INTEGER            COUNT, I, K, LAST, LOWER, REACH, UPPER, WIDEST
      WANTED( K ) = IAND( OPTIONS, K ).NE.0
      LINKED( I ) = FORM( I, I+1, 1 ).NE.ZERO .OR.
     $              FORM( I+1, I, 1 ).NE.ZERO
*
*     FORM( :, :, 1:LAST ) is to be reduced.  An identity is not.
*
      CALL BLANK_NOTES( N, NOTES )
      LAST = 1
      NOTES( AT_Q ) = 2
      IF( PENCIL ) THEN
         NOTES( AT_Q ) = 3
         CALL xBANDWIDTH( N, FORM( 1, 1, 2 ), N, LOWER, UPPER )
         DO I = 1, N
            IF( LOWER+UPPER.GT.0 .OR. FORM( I, I, 2 ).NE.ONE ) LAST = 2
         END DO
      END IF
      NOTES( AT_T ) = 2*( LAST - 1 )
      NOTES( AT_Z ) = NOTES( AT_Q ) + LAST - 1
*
*     Block triangular form; IWORK begins with the edges of the blocks.
*
      CALL xBLOCK_ORDER( N, FORM, LAST, NOTES( ORDER_AT ), COUNT, IWORK,
     $                   IWORK( N+2 ) )
      WIDEST = 1
      DO I = 1, N
         IF( NOTES( ORDER_AT+I-1 ).NE.I ) NOTES( PERMUTED ) = 1
         IF( I.LE.COUNT ) WIDEST = MAX( WIDEST, IWORK(I+1) - IWORK(I) )
      END DO
      DO K = 1, LAST*NOTES( PERMUTED )
         CALL xPERMUTE( 'L', .TRUE., N, N, FORM( 1, 1, K ), N,
     $                  NOTES( ORDER_AT ), WORK )
         CALL xPERMUTE( 'R', .TRUE., N, N, FORM( 1, 1, K ), N,
     $                  NOTES( ORDER_AT ), WORK )
      END DO
*
      DONE = WANTED( TRY_HERMITIAN ) .AND. WIDEST.GT.MAX( 2, N / 4 )
      IF( DONE .AND. WANTED( STOP_AT_HESSENBERG ) ) THEN
         CALL xBANDWIDTH( N, FORM, N, LOWER, UPPER )
         DONE = MIN( LOWER, UPPER ).NE.1
      END IF
      DO K = 1, LAST
         IF( DONE ) DONE = xIS_HERMITIAN( N, FORM( 1, 1, K ), WORK,
     $                                    IWORK( N+2 ) )
      END DO
      IF( DONE ) THEN
         CALL xNORMALIZE( N, LAST, OPTIONS, FORM, NOTES )
         CALL xDIAGONALIZE( N, FORM, NOTES, DONE, WORK, WORK( N+1 ),
     $                      IWORK( N+2 ) )
         IF( DONE ) WIDEST = N
      END IF
*
      IF( .NOT.DONE ) THEN
         DIVIDED = WANTED( TRY_DIAGONAL ) .AND. LAST.EQ.2 .AND.
     $             WIDEST.GT.2 .AND. NOTES( SHIFT_OF( 1 ) ).EQ.0 .AND.
     $             NOTES( SHIFT_OF( 2 ) ).EQ.0
         IF( DIVIDED ) DIVIDED = xDIVIDE_BY_DIAGONAL( N, FORM, NOTES,
     $                                                WORK )
         IF( DIVIDED ) THEN
            LAST = 1
            NOTES( SIZE_OF( 2 ) ) = 0
            DO I = 1, MERGE( N, 0, ABS( SIDE ).EQ.ROW_SIDE )
               UNITS( I ) = UNITS( I ) + SIGN( 1, SIDE )*
     $                      EXPONENT_OF( ABS1( FORM( I, 1, 2 ) ) )
            END DO
         END IF
         IF( WANTED( DO_BALANCE ) ) CALL xBALANCE( N, LAST, OPTIONS,
     $      UNITS, SIDE, COUNT, IWORK, FORM, NOTES, WORK, IWORK( N+2 ) )
         CALL xNORMALIZE( N, LAST, OPTIONS, FORM, NOTES )
*
*        Is this a Schur form already?
*
         DONE = WIDEST.LE.2 / PARTS
         IF( DONE .AND. LAST.EQ.2 ) THEN
            CALL xBANDWIDTH( N, FORM( 1, 1, 2 ), N, LOWER, UPPER )
            DONE = LOWER.EQ.0
         END IF
         IF( DONE ) THEN
            CALL xEIGENVALUES( N, LAST.EQ.2, FORM, WORK, REAL_PAIR )
            DONE = .NOT.REAL_PAIR
         END IF
         IF( DONE ) THEN
            NOTES( AT_Q ) = 0
            NOTES( AT_Z ) = 0
         ELSE IF( WANTED( STOP_AT_HESSENBERG ) .AND.
     $            WIDEST.GT.MAX( 2, N / 2 ) ) THEN
            CALL xHESSENBERG_FORM( N, FORM, NOTES, WORK )
         ELSE
            IF( .NOT.WANTED( LAPACK_FORM ) ) CALL xSORT_GRADED( N, LAST,
     $         COUNT, IWORK, FORM, NOTES, WORK, IWORK( N+2 ) )
            CALL xREDUCE_BLOCKS( N, LAST, OPTIONS, COUNT, IWORK, FORM,
     $                           NOTES, WORK, LWORK, IWORK( N+2 ) )
            IF( NOTES( OUTCOME ).NE.0 ) RETURN
         END IF
#ifndef COMPLEX_FIELD
         IF( NOTES( STRUCTURE ).NE.HESSENBERG .AND.
     $       .NOT.WANTED( LAPACK_FORM ) )
     $      CALL ROTATE_PAIRS( N, PENCIL, FORM, NOTES )
#endif
         IF( DIVIDED ) CALL xRESTORE_DIAGONAL( N, FORM, NOTES, WORK )
      END IF
*
*     Note the size and the structure of the result.
*
      IF( NOTES( AT_Q ).NE.0 )
     $   CALL xNORMALIZE( N, LAST, OPTIONS, FORM, NOTES )
      NOTES( BAND ) = WIDEST
      DONE = WIDEST.LE.2
      REACH = 0
      DO K = 1, LAST
         CALL xBANDWIDTH( N, FORM( 1, 1, K ), N, LOWER, UPPER )
         NOTES( BAND ) = MAX( NOTES( BAND ), UPPER )
         DONE = DONE .AND. UPPER.LE.2 - K
         REACH = REACH + LOWER + UPPER
      END DO
      DO I = 2, N - 1
         DONE = DONE .AND. .NOT.( LINKED( I - 1 ) .AND. LINKED( I ) )
      END DO
      IF( DONE ) NOTES( BAND ) = 0
      IF( REACH.EQ.0 ) NOTES( STRUCTURE ) = DIAGONAL
      END
