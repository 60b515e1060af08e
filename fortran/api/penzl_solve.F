#include "symbols.h"
#include "reduction.h"
#include "thresholds.h"
      SUBROUTINE PENZL_SOLVE( DISCR, TRANS, UPPER, N, M, FORM, NOTES, X,
     $                        LDX, FACTOR, STATUS, B, Y, WORK, IWORK )
*
*     Hands the right side of DGLP (M = 0) or of DGLPHM (M > 0), which is
*     in X, to the solver, and returns its result there, times FACTOR.  A
*     solution that no FACTOR can bring into range is SINGULAR.
*
*     Workspace: N MAX( M, 2 ) in B, N**2 in Y, and that of the solver.
*
      IMPLICIT NONE
      LOGICAL            DISCR, TRANS, UPPER
      INTEGER            N, M, NOTES( * ), LDX, STATUS, IWORK( * )
      DOUBLE PRECISION   FORM( * ), X( LDX, * ), FACTOR, B( N, * ),
     $                   Y( N, N ), WORK( * )
*
      INTEGER            GROWTH, I, J, OWN, SHIFT
*
      OWN = TRUSTED
      IF( M.EQ.0 ) THEN
         DO J = 1, N
            DO I = J, N
               IF( UPPER ) THEN
                  Y( I, J ) = -X( J, I )
               ELSE
                  Y( I, J ) = -X( I, J )
               END IF
            END DO
         END DO
         CALL D_MIRROR( N, Y, N )
         CALL D_SOLVE( N, N, DISCR, MERGE( -1, 1, DISCR ), .TRUE., FORM,
     $                 NOTES, FORM, NOTES, Y, SHIFT, OWN, GROWTH,
     $                 WORK, IWORK )
      ELSE
         CALL DLASET( 'F', N, 2, 0.0D0, 0.0D0, B, N )
         IF( TRANS ) THEN
            CALL DLACPY( 'F', N, M, X, LDX, B, N )
         ELSE
            CALL D_ADJOINT_COPY( M, N, X, LDX, B, N )
         END IF
         CALL D_FACTOR( N, MAX( M, 2 ), DISCR, TRANS, FORM, NOTES, B, Y,
     $                  SHIFT, OWN, GROWTH, WORK, IWORK )
         IF( OWN.EQ.UNSTABLE ) THEN
            STATUS = UNSTABLE
            RETURN
         END IF
      END IF
      IF( GROWTH.GT.SUSPECT_GROWTH ) STATUS = NEARLY_SINGULAR
      IF( SHIFT.GT.1074 ) THEN
         STATUS = SINGULAR
      ELSE
         FACTOR = SCALE( 1.0D0, -SHIFT )
         CALL DLACPY( 'F', N, N, Y, N, X, LDX )
      END IF
      END
