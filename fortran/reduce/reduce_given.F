#include "mateq.h"
      SUBROUTINE xREDUCE_GIVEN( N, PENCIL, OPTIONS, STORED, A, LDA, E,
     $                          LDE, UNITS, SIDE, FORM, NOTES, WORK,
     $                          IWORK, LWORK )
*
*     xREDUCE for the user's A and E, which are STORED as xLOAD takes them
*     and are only read.  A pencil whose quotient fails goes to the QZ
*     algorithm, and to its classic form if that fails too.
*
      IMPLICIT NONE
      LOGICAL            PENCIL
      INTEGER            N, OPTIONS, STORED( 2 ), LDA, LDE, UNITS( * ),
     $                   SIDE, NOTES( * ), IWORK( * ), LWORK
      SCALAR             A( * ), E( * ), FORM( N, N, * ), WORK( * )
*
      INTEGER            LAST, NOW, xMAGNITUDE
*
      LAST = MERGE( 2, 1, PENCIL )
      NOW = OPTIONS
   10 CALL xLOAD( STORED( 1 ), N, N, A, LDA, FORM )
      IF( PENCIL ) CALL xLOAD( STORED( 2 ), N, N, E, LDE,
     $                         FORM( 1, 1, 2 ) )
      IF( xMAGNITUDE( N, N*LAST, FORM, N ).EQ.-NO_EXPONENT ) THEN
         CALL BLANK_NOTES( N, NOTES )
         NOTES( OUTCOME ) = NOT_FINITE
         RETURN
      END IF
      CALL xREDUCE( N, PENCIL, NOW, UNITS, SIDE, FORM, NOTES, WORK,
     $              IWORK, LWORK )
      IF( NOTES( OUTCOME ).EQ.0 .OR. .NOT.PENCIL .OR.
     $    IAND( NOW, CLASSIC_QZ ).NE.0 ) RETURN
      IF( IAND( NOTES( SHORTCUTS ), TRY_QUOTIENT ).EQ.0 )
     $   NOW = NOW + CLASSIC_QZ
      NOW = IAND( NOW, NOT( TRY_QUOTIENT ) )
      GO TO 10
      END
