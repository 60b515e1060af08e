#include "field.h"
#include "record.h"
#include "equation.h"
      SUBROUTINE xATTEMPT_HESSENBERG( SIDE, EQUATION, REDUCE, OPTIONS,
     $                                RECORDS, KNOWN, X, UNITS, SPREAD,
     $                                REPORT, WORK, IWORK )
*
*     xATTEMPT for a standard Sylvester equation whose left coefficient, or
*     whose right one if SIDE = 2, goes no further than the Hessenberg form.
*     The solver wants that form on the left, so X' is solved for in the
*     second case.  The records are the same either way.
*
*     Workspace: that of xATTEMPT.
*
      IMPLICIT NONE
#include "arguments.h"
      LOGICAL            REDUCE
      INTEGER            SIDE, OPTIONS( 2 ), NOTESL( * ), NOTESR( * ),
     $                   KNOWN( KNOWN_LENGTH ), UNITS( * ), SPREAD,
     $                   REPORT( REPORT_LENGTH ), IWORK( * )
      SCALAR             FORML( * ), FORMR( * ), X( * ), WORK( * )
*
      INTEGER            OWN( EQ_LENGTH ), TURNED( 2 )
*
      TURNED( 1 ) = IOR( OPTIONS( SIDE ), STOP_AT_HESSENBERG )
      TURNED( 2 ) = OPTIONS( 3-SIDE )
      IF( SIDE.EQ.1 ) THEN
         CALL xATTEMPT( EQUATION, REDUCE, TURNED, RECORDS, KNOWN, X,
     $                  UNITS, SPREAD, REPORT, WORK, IWORK )
         RETURN
      END IF
*
      OWN = EQ
      OWN( AT_M:AT_P ) = [ N, M, M ]
      OWN( AT_LWORK:AT_LWORK+1 ) = EQ( AT_LWORK+[ 1, 0 ] )
      OWN( AT_STORED:AT_STORED+3 ) = EQ( AT_STORED+[ 2, 3, 0, 1 ] )
      OWN( AT_STORED+4 ) = IEOR( EQ( AT_STORED+4 ), ADJOINT_OF_IT +
     $   MERGE( NEGATE_IT, 0, EQ( AT_SIGN ).LT.0.AND..NOT.IS_DISCRETE ))
      CALL xATTEMPT( N, M, OWN, B, F, A, E, C, H, REDUCE, TURNED, FORMR,
     $               NOTESR, FORML, NOTESL, KNOWN, X, UNITS, SPREAD,
     $               REPORT, WORK, IWORK )
      CALL xCOPY( M*N, X, 1, WORK, 1 )
      CALL xADJOINT_COPY( N, M, WORK, N, X, M )
      IWORK( 1:N+M ) = UNITS( 1:N+M )
      UNITS( 1:M ) = IWORK( N+1:N+M )
      UNITS( M+1:M+N ) = IWORK( 1:N )
      REPORT( AT_PAIR:AT_PAIR+1 ) = REPORT( AT_PAIR+[ 1, 0 ] )
      END
