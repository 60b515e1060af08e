#include "mateq.h"
      SUBROUTINE xBALANCE( N, LAST, OPTIONS, UNITS, SIDE, COUNT, EDGE,
     $                     FORM, NOTES, WORK, IWORK )
*
*     Balances the matrix, or the pencil if LAST = 2, in a record.  Each
*     of its COUNT irreducible blocks is balanced alone: they are reduced
*     alone too, so their scales relative to each other change no digit
*     of the result, and a reducible matrix cannot be overbalanced.
*
*     Many scalings balance a matrix whose diagonal is large, or which
*     has a long band, and the best is that in which the entries of the
*     solution are alike.  So the caller may suggest UNITS for one SIDE,
*     as xADOPT_UNITS takes them; the OPTIONS say how firmly.
*
*     Workspace: 4 N, 4 N integers, and the places of Q and Z in FORM.
*
      IMPLICIT NONE
      INTEGER            N, LAST, OPTIONS, UNITS( * ), SIDE, COUNT,
     $                   EDGE( * ), NOTES( * ), IWORK( * )
      SCALAR             FORM( N, N, * ), WORK( * )
*
      LOGICAL            ADOPTED, SAMPLED, THOROUGH, IS_BALANCED
      INTEGER            COLS, I, IQ, J, K, NB, ROWS, xSCALED_MAGNITUDE
*
      ROWS = SCALES_AT( ROW_SIDE, N )
      COLS = SCALES_AT( COLUMN_SIDE, N )
      IQ = NOTES( AT_Q )
      THOROUGH = IAND( OPTIONS, QUICK_BALANCE ).EQ.0
      SAMPLED = IAND( OPTIONS, DISCRETE_TIME ).NE.0
*
      ADOPTED = SIDE.NE.NO_SIDE
      IF( ADOPTED ) CALL xADOPT_UNITS( N, LAST, UNITS, SIDE, FORM,
     $                                 NOTES, IWORK )
      DO I = 1, MERGE( COUNT, 0, IAND( OPTIONS, FORCE_UNITS ).EQ.0 )
         J = EDGE( I )
         NB = EDGE( I+1 ) - J
         IF( ADOPTED .AND. NB.GT.1 ) THEN
            CALL xENTRY_SIZES( NB, LAST, SAMPLED, FORM( J, J, 1 ), N,
     $                         NOTES( ROWS+J-1 ), NOTES( COLS+J-1 ),
     $                         FORM( 1, 1, IQ ) )
            ADOPTED = IS_BALANCED( NB, LAST, FORM( 1, 1, IQ ), WORK )
         END IF
      END DO
*
      IF( ADOPTED ) THEN
         NOTES( SHORTCUTS ) = TRY_UNITS
      ELSE
         NOTES( ROWS:COLS+N-1 ) = 0
         DO I = 1, COUNT
            J = EDGE( I )
            NB = EDGE( I+1 ) - J
            IF( NB.EQ.1 ) CYCLE
            CALL xENTRY_SIZES( NB, LAST, SAMPLED, FORM( J, J, 1 ), N,
     $                         NOTES( ROWS+J-1 ), NOTES( COLS+J-1 ),
     $                         FORM( 1, 1, IQ ) )
            IF( LAST.EQ.1 ) THEN
               CALL BALANCE_MATRIX( NB, THOROUGH, FORM( 1, 1, IQ ),
     $                      NOTES( ROWS+J-1 ), NOTES( COLS+J-1 ), WORK )
            ELSE
               CALL BALANCE_PENCIL( NB, THOROUGH, FORM( 1, 1, IQ ),
     $                      NOTES( ROWS+J-1 ), NOTES( COLS+J-1 ), WORK )
            END IF
         END DO
      END IF
      IF( ANY( NOTES( ROWS:COLS+N-1 ).NE.0 ) ) NOTES( BALANCED ) = 1
      IF( NOTES( BALANCED ).EQ.0 ) RETURN
      IF( .NOT.( ADOPTED .OR. THOROUGH ) )
     $   NOTES( SHORTCUTS ) = QUICK_BALANCE
*
*     Entries between the blocks may grow, but they must not overflow.
*
      DO K = 1, LAST
         J = xSCALED_MAGNITUDE( N, N, FORM( 1, 1, K ), N, NOTES( ROWS ),
     $                          NOTES( COLS ) )
         J = 2*( MAX( 0, J - 1000 ) / 2 )
         CALL xRESCALE( N, N, FORM( 1, 1, K ), N, NOTES( ROWS ),
     $                  NOTES( COLS ), -J )
         NOTES( SHIFT_OF( K ) ) = NOTES( SHIFT_OF( K ) ) + J
      END DO
      END
