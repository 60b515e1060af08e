#include "mateq.h"
      SUBROUTINE xHAMMARLING_PANEL( DISCRETE, PENCIL, WANTG, N, P,
     $                              RATIO, S, B, U, LD, G, LDG, BIG,
     $                              SHIFT, STABLE, WORK )
*
*     xHAMMARLING without blocking, for one panel of order N, where
*     U is zero on entry.  If WANTG, the matrix G = [ M N; K L ] of order
*     N + P is formed too: it is the product of those of the diagonal
*     blocks and of the rotations of B.
*
*     Workspace: that of xHAMMARLING_ADVANCE, and at least N + P.
*
      IMPLICIT NONE
      LOGICAL            DISCRETE, PENCIL, WANTG, STABLE
      INTEGER            N, P, LD, LDG, SHIFT
      DOUBLE PRECISION   RATIO, BIG
      SCALAR             S( LD, LD, * ), B( LD, * ), U( LD, * ),
     $                   G( LDG, * ), WORK( * )
*
      INTEGER            I, J, J1, J2, K, ROW
      SCALAR             S2( 2, 2 ), T2( 2, 2 ), B2( 2, 2 ), U2( 2, 2 ),
     $                   G2( 4, 4 ), TAU
*
      SHIFT = 0
      IF( WANTG ) CALL xLASET( 'F', N + P, N + P, ZERO, ONE, G, LDG )
      J2 = N
      DO WHILE( J2.GE.1 )
         J1 = J2
         IF( J2.GT.1 ) THEN
            IF( S( J2, J2-1, 1 ).NE.ZERO ) J1 = J2 - 1
         END IF
         K = J2 - J1 + 1
*
*        Rotate the rows of this block into the first K columns of B.
*
         DO I = 1, K
            DO J = I, P
               WORK( J ) = CONJ( B( J1+I-1, J ) )
            END DO
            CALL xREFLECTOR( P + 1 - I, WORK( I ), TAU )
            CALL xREFLECT_COLUMNS( J2, P + 1 - I, WORK( I ), TAU,
     $                             B( 1, I ), LD )
            B( J1+I-1, I ) = WORK( I )
            IF( WANTG ) CALL xREFLECT_ROWS( P + 1 - I, N + P - J2,
     $                     WORK( I ), CONJ( TAU ), G( N+I, J2+1 ), LDG )
         END DO
*
         DO J = 1, K
            DO I = 1, K
               S2( I, J ) = RATIO*S( J1+I-1, J1+J-1, 1 )
               T2( I, J ) = ZERO
               IF( I.EQ.J ) T2( I, J ) = ONE
               IF( PENCIL ) T2( I, J ) = S( J1+I-1, J1+J-1, 2 )
               B2( I, J ) = ZERO
               IF( I.GE.J ) B2( I, J ) = B( J1+I-1, J )
            END DO
         END DO
         IF( K.EQ.1 ) CALL xHAMMARLING_SINGLE( DISCRETE, S2( 1, 1 ),
     $      T2( 1, 1 ), B2( 1, 1 ), U2( 1, 1 ), G2, STABLE )
#ifndef COMPLEX_FIELD
         IF( K.EQ.2 ) CALL HAMMARLING_PAIR( DISCRETE, S2, T2, B2, U2,
     $                                      G2, STABLE )
#endif
         IF( .NOT.STABLE ) RETURN
         CALL xLACPY( 'F', K, K, U2, 2, U( J1, J1 ), LD )
*
*        G2 mixes the rows of this block with K rows of [ K L ].
*
         IF( WANTG ) THEN
            CALL xLACPY( 'F', K, K, G2, 4, G( J1, J1 ), LDG )
            CALL xLACPY( 'F', K, K, G2( K+1, 1 ), 4, G( N+1, J1 ), LDG )
            DO J = J2 + 1, N + P
               DO I = 1, 2*K
                  WORK( I ) = G2( I, K+1 )*G( N+1, J )
                  IF( K.EQ.2 ) WORK( I ) = WORK( I ) +
     $                                     G2( I, 4 )*G( N+2, J )
               END DO
               DO ROW = 1, K
                  G( J1+ROW-1, J ) = WORK( ROW )
                  G( N+ROW, J ) = WORK( K+ROW )
               END DO
            END DO
         END IF
*
         IF( J1.GT.1 ) CALL xHAMMARLING_ADVANCE( DISCRETE, PENCIL, N,
     $      J1 - 1, K, P, K, RATIO, S, B, U, LD, G2, 4, BIG, SHIFT,
     $      WORK )
         J2 = J1 - 1
      END DO
      END
