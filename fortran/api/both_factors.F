#include "mateq.h"
      SUBROUTINE xBOTH_FACTORS( FIRST, SECOND, N, A, B, C, UC, UO, WORK,
     $                          NOTES, IWORK, STATUS )
*
*     The factors UC and UO of both Gramians of one system without E, from
*     one reduction.  FIRST and SECOND describe the two equations as
*     xSOLVE_STACK takes them, with a kept reduction.  STATUS is the worse of
*     theirs.
*
*     Workspace: 2 N**2 scalars and NOTES for the reduction; after those
*     scalars the most that either equation needs; and 7 N + 4 integers.
*
      IMPLICIT NONE
      INTEGER            FIRST( * ), SECOND( * ), N, NOTES( * ),
     $                   IWORK( * ), STATUS
      SCALAR             A( * ), B( * ), C( * ), UC( * ), UO( * ),
     $                   WORK( * )
*
      INTEGER            AT, OTHER, REPORT( REPORT_LENGTH ),
     $                   WHICH( MEMBERS )
      DOUBLE PRECISION   KNOWN( KNOWN_LENGTH )
*
      AT = 2*N*N + 1
      WHICH = 0
      CALL xREDUCE_STACK( N, 1, 2, FIRST( AT_LEFT_OPTIONS ),
     $                    FIRST( AT_STORED_A ), WHICH, A, A, WORK,
     $                    NOTES, WORK( AT ), FIRST( AT_LEFT_LWORK ),
     $                    IWORK, STATUS )
      IF( STATUS.NE.TRUSTED ) RETURN
      KNOWN = 0
      CALL xSOLVE_STACK( FIRST, 1, WHICH, KNOWN, WORK, NOTES, WORK,
     $                   NOTES, A, A, A, A, B, B, UC, WORK( AT ),
     $                   REPORT, STATUS )
      CALL xADJOINT_FORM( N, WORK, NOTES )
      KNOWN = 0
      CALL xSOLVE_STACK( SECOND, 1, WHICH, KNOWN, WORK, NOTES, WORK,
     $                   NOTES, A, A, A, A, C, C, UO, WORK( AT ),
     $                   REPORT, OTHER )
      STATUS = MAX( STATUS, OTHER )
      END
