#include "field.h"
#include "tiles.h"
      SUBROUTINE xTRIANGULAR_DIVIDE( SIDE, PART, N, K, R, LD, B )
*
*     B := inv( R ) B  if SIDE = 'L', or  B := B inv( R )  if SIDE = 'R', for
*     the triangle in this PART of R.  B is N x K, and square if SIDE = 'R'.
*     IN_STRIPS, R is taken in blocks, which the BLAS leaves to its caller.
*
      IMPLICIT NONE
      CHARACTER          SIDE, PART
      INTEGER            N, K, LD
      SCALAR             R( LD, * ), B( N, K )
*
      LOGICAL            FORWARD
      INTEGER            DONE, I, J, L, NB, NEXT, REST, WIDTH,
     $                   IS_CONFINED
*
      NB = MAX( N, 1 )
      WIDTH = MAX( K, 1 )
      IF( IN_STRIPS( N ) ) THEN
         NB = 16
         WIDTH = STRIP_FOR( NB )
      END IF
      FORWARD = SIDE.EQ.'L' .EQV. PART.EQ.'L'
      DO DONE = 0, N - 1, NB
         L = MIN( NB, N - DONE )
         REST = N - DONE - L
         J = 1 + MERGE( DONE, REST, FORWARD )
         NEXT = MERGE( MIN( J + L, N ), 1, FORWARD )
         IF( SIDE.EQ.'L' ) THEN
            DO I = 1, K, WIDTH
               CALL xTRSM( 'L', PART, 'N', 'N', L, MIN( WIDTH, K+1-I ),
     $                     ONE, R( J, J ), LD, B( J, I ), N )
            END DO
            CALL xGEMM( 'N', 'N', REST, K, L, -ONE, R( NEXT, J ), LD,
     $                  B( J, 1 ), N, ONE, B( NEXT, 1 ), N )
         ELSE
            DO I = 1, N, WIDTH
               CALL xTRSM( 'R', PART, 'N', 'N', MIN( WIDTH, N+1-I ), L,
     $                     ONE, R( J, J ), LD, B( I, J ), N )
            END DO
            CALL xGEMM( 'N', 'N', N, REST, L, -ONE, B( 1, J ), N,
     $                  R( J, NEXT ), LD, ONE, B( 1, NEXT ), N )
         END IF
      END DO
      END
