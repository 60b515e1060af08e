#include "mateq.h"
      SUBROUTINE xFIND_QUOTIENT( N, A, E, X, LD, DIVISOR, SIGMA, SIDE,
     $                           GROWTH, W, WORK )
*
*     A quotient X of the pencil (A, E) whose GROWTH is modest or, failing
*     that, least, with the DIVISOR and SIGMA of xFACTOR_DIVISOR and the SIDE
*     of xDIVIDE.  If none is good enough, there is NO_DIVISOR.  Below the
*     order SEARCH_FROM only E**(-1) A and A**(-1) E are tried.
*
*     An ill-conditioned factor that A and E share cancels on its own side.
*     If they are ill-conditioned in different directions, a combination
*     is far better conditioned than either.
*
*     Workspace: N ( N + APART ) in W, and that of xFACTOR_DIVISOR.
*     Cost: 3 N**3, and 4/3 N**3 for each of at most four factorizations.
*
      IMPLICIT NONE
      CHARACTER          SIDE
      INTEGER            N, LD, DIVISOR
      DOUBLE PRECISION   SIGMA, GROWTH
      SCALAR             A( LD, * ), E( LD, * ), X( LD, * ),
     $                   W( N, * ), WORK( * )
*
      CHARACTER          SHAPE
      LOGICAL            FINITE
      INTEGER            I, K
      DOUBLE PRECISION   RATIO, NORMS( 2 ), xFROBENIUS
*
      SIGMA = 0
      SIDE = 'L'
      IF( N.LT.SEARCH_FROM ) THEN
         DIVISOR = BY_E
         CALL xSMALL_QUOTIENT( N, A, E, X, LD, GROWTH, W, WORK )
         IF( GROWTH.LE.MODEST_GROWTH ) RETURN
         CALL xSMALL_QUOTIENT( N, E, A, X, LD, GROWTH, W, WORK )
         DIVISOR = MERGE( BY_A, NO_DIVISOR, GROWTH.LE.MODEST_GROWTH )
         RETURN
      END IF
*
*     If the eigenvalues may not be FINITE, only a modest quotient by A is
*     worth the risk of being thrown away.
*
      DIVISOR = NO_DIVISOR
      GROWTH = CORRECTABLE_GROWTH
      FINITE = .TRUE.
      DO K = BY_E, BY_COMBINATION
         IF( K.EQ.BY_COMBINATION ) SIGMA = POLE*
     $      xFROBENIUS( N, N, A, LD ) / xFROBENIUS( N, N, E, LD )
         CALL xFACTOR_DIVISOR( K, SIGMA, N, A, E, X, LD, SHAPE, W,
     $                         RATIO, WORK )
         CALL xQUOTIENT_NORMS( N, SHAPE, X, LD, W, NORMS, W( 1, N+1 ),
     $                         WORK )
         DO I = 1, 2
            IF( GROWTH.GT.MODEST_GROWTH .AND.
     $          NORMS( I ).LE.LARGEST_QUOTIENT .AND.
     $          NORMS( I )*RATIO.LT.GROWTH ) THEN
               GROWTH = NORMS( I )*RATIO
               DIVISOR = K
               SIDE = MERGE( 'L', 'R', I.EQ.1 )
            END IF
         END DO
         IF( GROWTH.LE.MODEST_GROWTH ) EXIT
         IF( K.EQ.BY_E ) THEN
            NORMS( 1 ) = MINVAL( NORMS )
            FINITE = NORMS( 1 ).LE.LARGEST_QUOTIENT .AND.
     $               NORMS( 1 )*RATIO.LE.SINGULAR_GROWTH
         ELSE IF( .NOT.FINITE ) THEN
            DIVISOR = NO_DIVISOR
            EXIT
         END IF
      END DO
      IF( DIVISOR.EQ.NO_DIVISOR ) RETURN
      IF( DIVISOR.NE.MIN( K, BY_COMBINATION ) ) CALL xFACTOR_DIVISOR(
     $   DIVISOR, SIGMA, N, A, E, X, LD, SHAPE, W, RATIO, WORK )
      CALL xDIVIDE( SIDE, N, N, SHAPE, X, LD, W, WORK )
      CALL xLACPY( 'F', N, N, W, N, X, LD )
      END
