#include "mateq.h"
      SUBROUTINE ELIMINATE( N, K, PIVOTS, RECIPROCALS )
*
*     Gauss-Jordan elimination with partial pivoting for a GROUP of small real
*     matrices, for APPLY_ELIMINATION.  Column J of K returns the multipliers
*     of step J, whose pivot is in row PIVOTS( :, J ).  A matrix that is
*     singular, or not finite, leaves Inf or NaN.
*
*     No rows are exchanged, so all the matrices take the same steps.
*
      IMPLICIT NONE
      INTEGER            N, PIVOTS( GROUP, N )
      DOUBLE PRECISION   K( GROUP, N, N ), RECIPROCALS( GROUP, N )
*
      INTEGER            I, J, L, P, STEP
      DOUBLE PRECISION   ENTRY, OTHER, AT( GROUP ), BEST( GROUP ),
     $                   TOP( GROUP ), COLUMN( GROUP, MOST_UNKNOWNS ),
     $                   FREE( GROUP, MOST_UNKNOWNS )
*
      DO I = 1, N
         DO L = 1, GROUP
            FREE( L, I ) = 1
         END DO
      END DO
      DO STEP = 1, N
*
*        AT is the last free row with the largest entry.  Without branches,
*        the search is vectorised.
*
         DO L = 1, GROUP
            AT( L ) = 1
            BEST( L ) = 0
         END DO
         DO I = 1, N
*GCC$ UNROLL 2
            DO L = 1, GROUP
               ENTRY = FREE( L, I )*ABS( K( L, I, STEP ) )
               AT( L ) = MAX( AT( L ), SIGN( DBLE(I), ENTRY-BEST(L) ) )
               BEST( L ) = MAX( BEST( L ), ENTRY )
            END DO
         END DO
         DO L = 1, GROUP
            PIVOTS( L, STEP ) = INT( AT( L ) )
         END DO
         DO L = 1, GROUP
            P = PIVOTS( L, STEP )
            TOP( L ) = FREE( L, P )*K( L, P, STEP )
         END DO
         DO L = 1, GROUP
            TOP( L ) = 1 / TOP( L )
            RECIPROCALS( L, STEP ) = TOP( L )
         END DO
         DO I = 1, N
*GCC$ UNROLL 2
            DO L = 1, GROUP
               OTHER = MIN( 1.0D0, ABS( AT( L )-I ) )
               FREE( L, I ) = OTHER*FREE( L, I )
               COLUMN( L, I ) = OTHER*TOP( L )*K( L, I, STEP )
               K( L, I, STEP ) = COLUMN( L, I )
            END DO
         END DO
         DO J = STEP + 1, N
            DO L = 1, GROUP
               TOP( L ) = K( L, PIVOTS( L, STEP ), J )
            END DO
*GCC$ UNROLL 3
            DO I = 1, N
               DO L = 1, GROUP
                  K( L, I, J ) = K( L, I, J ) - TOP( L )*COLUMN( L, I )
               END DO
            END DO
         END DO
      END DO
      END
