#include "mateq.h"
      SUBROUTINE xREDUCE_BY_QUOTIENT( SIDE, N, A, E, Q, Z, LD, INFO,
     $                                W, WORK, LWORK, BELOW )
*
*     A := Q' A Z,  nearly quasitriangular, and  E := Q' E Z,  triangular,
*     from the quotient in Q.  If SIDE = 'L' that is E**(-1) A, Z holds its
*     Schur vectors, and Q makes E Z triangular.  If SIDE = 'R' it is
*     A E**(-1), and Q and Z change parts; that needs an order of at least
*     SEARCH_FROM.  INFO is that of xSCHUR.
*
*     The part of A below its structure begins in column J at row
*     BELOW( J ).  It is of the order of eps |E| times the quotient, and is
*     left to xCORRECT_FORM.
*
*     Workspace: N ( N + APART ) in W, and that of xSCHUR and of xQR.
*     Cost: 10 N**3 and one Schur form.
*
      IMPLICIT NONE
      CHARACTER          SIDE
      INTEGER            N, LD, INFO, LWORK, BELOW( N )
      SCALAR             A( LD, * ), E( LD, * ), Q( LD, * ), Z( LD, * ),
     $                   W( N, * ), WORK( * )
*
      INTEGER            J, REST
*
      CALL xSCHUR( N, Q, Z, LD, WORK, LWORK, INFO )
      IF( INFO.NE.0 ) RETURN
      DO J = 1, N
         BELOW( J ) = J + 1
         IF( J.LT.N ) THEN
            IF( Q( J+1, J ).NE.ZERO ) BELOW( J ) = J + 2
         END IF
      END DO
      REST = QR_WIDTH( N )*N + 1
      IF( N.LT.SEARCH_FROM ) THEN
*
*        W is taken as a 2 N x N array, which holds ( E Z )' above I.
*
         CALL xGEMM( 'C', 'C', N, N, N, ONE, Z, LD, E, LD, ZERO, W,
     $               2*N )
         CALL xLASET( 'F', N, N, ZERO, ONE, W( 1, 2 ), 2*N )
         CALL xSMALL_QR( .FALSE., N, W, WORK, WORK( N+1 ) )
         CALL xADJOINT_COPY( N, N, W, 2*N, E, LD )
         CALL xLACPY( 'F', N, N, W( 1, 2 ), 2*N, Q, LD )
      ELSE IF( SIDE.EQ.'L' ) THEN
         CALL xGEMM( 'N', 'N', N, N, N, ONE, E, LD, Z, LD, ZERO, W, N )
         CALL xQR( N, N, W, N, WORK, WORK( REST ) )
         CALL xLASET( 'F', N, N, ZERO, ONE, Q, LD )
         CALL xAPPLY_Q( 'L', 'N', N, N, W, N, WORK, Q, LD,
     $                  WORK( REST ) )
      ELSE
*
*        With the columns in reverse order, the QR factorization of E' Q is
*        the RQ factorization of Q' E.
*
         CALL xLACPY( 'F', N, N, Z, LD, Q, LD )
         CALL xGEMM( 'C', 'N', N, N, N, ONE, E, LD, Q, LD, ZERO, W, N )
         DO J = 1, N / 2
            CALL xSWAP( N, W( 1, J ), 1, W( 1, N+1-J ), 1 )
         END DO
         CALL xQR( N, N, W, N, WORK, WORK( REST ) )
         CALL xLASET( 'F', N, N, ZERO, ZERO, Z, LD )
         DO J = 1, N
            Z( N+1-J, J ) = ONE
         END DO
         CALL xAPPLY_Q( 'L', 'N', N, N, W, N, WORK, Z, LD,
     $                  WORK( REST ) )
         CALL xFLIP( N, W )
      END IF
      IF( N.GE.SEARCH_FROM ) THEN
         CALL xLASET( 'L', N, N, ZERO, ZERO, E, LD )
         CALL xLACPY( 'U', N, N, W, N, E, LD )
      END IF
      CALL xGEMM( 'N', 'N', N, N, N, ONE, A, LD, Z, LD, ZERO, W, N )
      CALL xGEMM( 'C', 'N', N, N, N, ONE, Q, LD, W, N, ZERO, A, LD )
      END
