#include "mateq.h"
      SUBROUTINE xHAMMARLING( DISCRETE, PENCIL, N, P, RATIO, S, B, U,
     $                        BIG, SHIFT, STABLE, FLOOR, WORK )
*
*     The upper triangular factor U of the solution X = U U' of
*
*         S X T' + T X S' = -4**(-SHIFT) B B'   or, if DISCRETE,
*         S X S' - T X T' = -4**(-SHIFT) B B',
*
*     if that is STABLE.  S is RATIO times S( :, :, 1 ), upper
*     quasitriangular with complex eigenvalues in its 2 x 2 blocks.  T is
*     S( :, :, 2 ), upper triangular, if PENCIL; otherwise T = I.  B is
*     N x P with P >= 2, and is destroyed.  SHIFT >= 0 keeps U below BIG.
*
*     This is Hammarling's method (1982), blocked.  A trailing panel of
*     order K gives its own factor U22 and matrices M and N with
*
*         S22 U22 = T22 U22 M,     B2 = T22 U22 N,
*
*     as the top rows of G = [ M N; K L ].  In discrete time G is
*     unitary; in continuous time M + M' = -N N'.  Nothing else is asked
*     of them, so U22 may be singular.  xHAMMARLING_ADVANCE then finds
*     the columns above the panel, and leaves a smaller equation of the
*     same kind, in which B has not grown.
*
*     A narrow B shrinks at every step.  Its rows are set to zero once
*     they have lost 2**DECAY, before slow subnormal numbers appear.
*
*     Workspace: N in FLOOR, and in WORK, with K = MIN( N, PANEL ) + 1,
*         4 K**2 + K ( 3 N + P ) + TILE_SPACE( N, N ).
*     Cost: N**3 / 3 + 2 N**2 P, and N**3 more for a pencil.
*
      IMPLICIT NONE
      LOGICAL            DISCRETE, PENCIL, STABLE
      INTEGER            N, P, SHIFT
      DOUBLE PRECISION   RATIO, BIG
      SCALAR             S( N, N, * ), B( N, P ), U( N, N ), FLOOR( N ),
     $                   WORK( * )
*
      INTEGER            DECAY
      PARAMETER          ( DECAY = 400 )
      INTEGER            I, J, J1, J2, K, LDG, Q, REST, STEP
      DOUBLE PRECISION   LOSS, xLARGEST
      SCALAR             ENTRY
*
      LDG = 2*MIN( N, PANEL ) + 2
      REST = LDG*LDG + 1
      SHIFT = 0
      STABLE = .TRUE.
      CALL xLASET( 'F', N, N, ZERO, ZERO, U, N )
      CALL xLASET( 'F', N, 1, ZERO, ZERO, FLOOR, N )
      J2 = N
      DO WHILE( J2.GE.1 )
         LOSS = SCALE( 1.0D0, -DECAY - SHIFT )
         DO J = 1, P
            DO I = 1, J2
               FLOOR( I ) = MAX( DBLE( FLOOR( I ) ), ABS1( B( I, J ) ) )
               ENTRY = B( I, J )
               IF( ABS1( ENTRY ).LT.LOSS*DBLE( FLOOR( I ) ) )
     $            ENTRY = ZERO
               B( I, J ) = ENTRY
            END DO
         END DO
         IF( xLARGEST( J2, P, B, N ).EQ.0 ) RETURN
*
         J1 = MAX( 1, J2 - PANEL + 1 )
         IF( J1.GT.1 ) THEN
            IF( S( J1, J1-1, 1 ).NE.ZERO ) J1 = J1 - 1
         END IF
         K = J2 - J1 + 1
*
*        A wide B is rotated so that the panel needs only Q columns.
*
         Q = MIN( P, MAX( K, 2 ) )
         IF( Q.LT.P ) CALL xGATHER_COLUMNS( J1 - 1, K, P, B, N, WORK,
     $                                      WORK( REST ) )
*
         CALL xHAMMARLING_PANEL( DISCRETE, PENCIL, J1.GT.1, K, Q, RATIO,
     $                           S( J1, J1, 1 ), B( J1, 1 ),
     $                           U( J1, J1 ), N, WORK, LDG, BIG, STEP,
     $                           STABLE, WORK( REST ) )
         IF( .NOT.STABLE ) RETURN
         SHIFT = SHIFT + STEP
         CALL xSHIFT( J1 - 1, P, B, N, -STEP )
         IF( J2.LT.N ) CALL xSHIFT( N, N - J2, U( 1, J2+1 ), N, -STEP )
         IF( J1.EQ.1 ) RETURN
         CALL xHAMMARLING_ADVANCE( DISCRETE, PENCIL, N, J1 - 1, K, P, Q,
     $                             RATIO, S, B, U, N, WORK, LDG, BIG,
     $                             SHIFT, WORK( REST ) )
         J2 = J1 - 1
      END DO
      END
