#include "field.h"
#include "record.h"
#include "equation.h"
#include "thresholds.h"
      SUBROUTINE xATTEMPT_ELIMINATION( EQUATION, X, REPORT, Y, UNITS,
     $                                 WORK, IWORK )
*
*     The last resort for a small, regular equation whose solution X is in
*     doubt: elimination on its Kronecker system.  X and the REPORT are
*     replaced only if that leaves none.
*
*     Units scale whole rows and columns of X, and a rotation mixes them.  Here
*     each single equation is scaled by the size of its terms.  That takes a
*     solution, so each round starts from the one before.  Poor scales can make
*     entries look UNDETERMINED, so only the last round may plead that.
*
*     Workspace: an unknown in Y, and that of xCHECK.  The record is allocated.
*
      IMPLICIT NONE
#include "arguments.h"
      INTEGER            REPORT( REPORT_LENGTH ), UNITS( * ), IWORK( * )
      SCALAR             X( M*N*UNKNOWNS ), Y( M*N*UNKNOWNS ), WORK( * )
*
      LOGICAL            xFACTOR_KRONECKER
      INTEGER            FAILED, GROWTH, ROUND, SPREAD,
     $                   KNOWN( KNOWN_LENGTH ), OTHER( REPORT_LENGTH )
      INTEGER, ALLOCATABLE :: NOTESL( : ), NOTESR( : )
      SCALAR, ALLOCATABLE :: FORM( : )
#define OWN_RECORDS FORM,NOTESL,FORM,NOTESR
*
      ALLOCATE( FORM( SIZE( X )**2 ), NOTESR( NOTES_LENGTH( N ) ),
     $          NOTESL( NOTES_LENGTH( M )+3*SIZE( X ) ), STAT = FAILED )
      IF( FAILED.NE.0 ) RETURN
      CALL BLANK_NOTES( N, NOTESR )
*
*     Nothing is known of the condition, so a correction must be confirmed.
*
      KNOWN( CONDITION_IS ) = DEEPEST + 1
      KNOWN( PROBED_IS ) = DEEPEST + 1
      KNOWN( REGULAR_IS ) = 1
      KNOWN( CANCELLED_IS ) = 0
      Y = X
      DO ROUND = 1, MOST_ELIMINATIONS
         IF( .NOT.xFACTOR_KRONECKER( EQUATION, Y, FORM, NOTESL,
     $       NOTESL( NOTES_LENGTH( M )+1 ), WORK ) ) RETURN
         CALL CLEAR( REPORT_LENGTH, OTHER )
         CALL xRIGHT_SIDE( EQUATION, Y )
         CALL xSUBSTITUTE( M, N, EQ, OWN_RECORDS, Y, OTHER( AT_STATUS ),
     $                     GROWTH, WORK, IWORK )
         IF( OTHER( AT_STATUS ).NE.0 ) RETURN
         CALL xCHECK( EQUATION, OWN_RECORDS, KNOWN, GROWTH, Y, UNITS,
     $                SPREAD, OTHER, WORK, IWORK )
         IF( IAND( OTHER( AT_STATUS ), FAILURES ).NE.0 ) RETURN
         IF( IAND( OTHER( AT_STATUS ), DOUBTS + MERGE( UNDETERMINED, 0,
     $       ROUND.LT.MOST_ELIMINATIONS ) ).EQ.0 ) THEN
            X = Y
            REPORT = OTHER
            REPORT( AT_STATUS ) = OTHER( AT_STATUS ) + REDUCED_AGAIN
            RETURN
         END IF
      END DO
      END
