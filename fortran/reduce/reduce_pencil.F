#include "mateq.h"
      SUBROUTINE xREDUCE_PENCIL( OPTIONS, N, A, E, Q, Z, LD, TRIED,
     $                           INFO, W, WORK, LWORK, IWORK )
*
*     The generalized Schur form  A := Q' A Z,  E := Q' E Z,  in the
*     quickest way that the OPTIONS and the data allow: from the Schur form
*     of a quotient, if one is TRIED, or by the QZ algorithm.  If INFO > 0,
*     the pencil is lost, and the caller starts again with fewer options.
*
*     Workspace: N ( N + APART ) in W; that of xSCHUR, of xQR and of xQZ in
*     WORK; and N integers.
*
      IMPLICIT NONE
      LOGICAL            TRIED
      INTEGER            OPTIONS, N, LD, INFO, LWORK, IWORK( * )
      SCALAR             A( LD, * ), E( LD, * ), Q( LD, * ), Z( LD, * ),
     $                   W( * ), WORK( * )
*
      CHARACTER          SIDE
      LOGICAL            MODEST
      INTEGER            DIVISOR, J
      DOUBLE PRECISION   FLOOR, GROWTH, SIGMA, xLARGEST
*
      DIVISOR = NO_DIVISOR
      IF( IAND( OPTIONS, TRY_QUOTIENT ).NE.0 .AND. N.GT.2 )
     $   CALL xFIND_QUOTIENT( N, A, E, Q, LD, DIVISOR, SIGMA, SIDE,
     $                        GROWTH, W, WORK )
      TRIED = DIVISOR.NE.NO_DIVISOR
      MODEST = TRIED .AND. DIVISOR.NE.BY_COMBINATION
      IF( MODEST ) MODEST = GROWTH.LE.MODEST_GROWTH
      IF( IAND( OPTIONS, MODEST_QUOTIENT ).NE.0 ) TRIED = MODEST
      IF( .NOT.TRIED ) THEN
         CALL xQZ( IAND( OPTIONS, CLASSIC_QZ ).NE.0, N, A, E, Q, Z, LD,
     $             WORK, LWORK, INFO )
         RETURN
      END IF
*
      IF( DIVISOR.EQ.BY_COMBINATION )
     $   A( 1:N, 1:N ) = A( 1:N, 1:N ) - SIGMA*E( 1:N, 1:N )
      IF( DIVISOR.EQ.BY_E ) THEN
         CALL xREDUCE_BY_QUOTIENT( SIDE, N, A, E, Q, Z, LD, INFO, W,
     $                             WORK, LWORK, IWORK )
      ELSE
         CALL xREDUCE_BY_QUOTIENT( SIDE, N, E, A, Q, Z, LD, INFO, W,
     $                             WORK, LWORK, IWORK )
      END IF
      IF( INFO.NE.0 ) RETURN
      IF( DIVISOR.EQ.BY_COMBINATION )
     $   A( 1:N, 1:N ) = A( 1:N, 1:N ) + SIGMA*E( 1:N, 1:N )
      CALL xCORRECT_FORM( MODEST, N, IWORK, A, E, Q, Z, LD, INFO, W,
     $                    WORK, LWORK )
      IF( INFO.NE.0 ) RETURN
#ifndef COMPLEX_FIELD
      CALL STANDARDIZE( N, A, E, Q, Z, LD )
#endif
*
*     Only the QZ algorithm makes an infinite eigenvalue exact.
*
      FLOOR = SCALE( xLARGEST( N, N, E, LD ), -SUSPECT_GROWTH )
      DO J = 1, N
         IF( ABS1( E( J, J ) ).LE.FLOOR ) INFO = 1
      END DO
      END
