#include "field.h"
#include "record.h"
#include "equation.h"
      LOGICAL FUNCTION xATTEMPT_UNREDUCED( EQUATION, RECORDS, X, REPORT,
     $                                     Y, UNITS, WORK, IWORK )
*
*     Whether a standard Sylvester equation has a Hessenberg coefficient, and
*     is solved beyond doubt if that is left as it is.  Only then are X and the
*     REPORT replaced.
*
*     Elimination keeps the small entries that any rotation would wipe out.
*     Those of a companion matrix, in units that balance it, can span more than
*     a refinement resolves.
*
*     Workspace: the RECORDS, M N in Y, and that of xATTEMPT.
*
      IMPLICIT NONE
#include "arguments.h"
      INTEGER            REPORT( REPORT_LENGTH ), NOTESL( * ),
     $                   NOTESR( * ), UNITS( * ), IWORK( * )
      SCALAR             FORML( * ), FORMR( * ), X( * ), Y( * ),
     $                   WORK( * )
*
      LOGICAL            FITS( 2 ), xIS_HESSENBERG
      INTEGER            SIDE, SPREAD, OPTIONS( 2 ),
     $                   KNOWN( KNOWN_LENGTH ), OTHER( REPORT_LENGTH )
*
      OPTIONS = IAND( EQ( AT_OPTIONS ),
     $                DO_BALANCE + ONE_SIDED + DISCRETE_TIME )
      FITS( 1 ) = xIS_HESSENBERG( M, A )
      FITS( 2 ) = xIS_HESSENBERG( N, B )
      xATTEMPT_UNREDUCED = .FALSE.
      DO SIDE = 1, 2
         IF( .NOT.FITS( SIDE ) ) CYCLE
         CALL xATTEMPT_HESSENBERG( SIDE, EQUATION, .TRUE., OPTIONS,
     $           RECORDS, KNOWN, Y, UNITS, SPREAD, OTHER, WORK, IWORK )
         IF( IAND( OTHER( AT_STATUS ), FAILURES + DOUBTS ).NE.0 ) CYCLE
         CALL xCOPY( M*N, Y, 1, X, 1 )
         REPORT = OTHER
         REPORT( AT_STATUS ) = IOR( OTHER( AT_STATUS ), REDUCED_AGAIN )
         xATTEMPT_UNREDUCED = .TRUE.
         IF( IAND( OTHER( AT_STATUS ), OUT_OF_REACH ).EQ.0 ) RETURN
      END DO
      END
