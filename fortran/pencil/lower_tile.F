#include "mateq.h"
      SUBROUTINE xLOWER_TILE( N, BELOW, A, E, LD, WEIGHT, W, TOP,
     $                        BOTTOM, FIRST, LAST, SOLVED )
*
*     Solves the tile with rows TOP to BOTTOM and columns FIRST to LAST of
*     the equations of xLOWER_SYLVESTER, as far as it is below the block
*     diagonal.  WEIGHT holds the reciprocal norms of A and E.
*
      IMPLICIT NONE
      LOGICAL            SOLVED
      INTEGER            N, BELOW( N ), LD, TOP, BOTTOM, FIRST, LAST
      DOUBLE PRECISION   WEIGHT( 2 )
      SCALAR             A( LD, * ), E( LD, * ), W( N, N+APART )
*
      INTEGER            H, I, I1, I2, J, J1, J2, K, SHIFT, START,
     $                   ROW( 2 ), COLUMN( 2 )
      SCALAR             L( 2, 2, 2 ), R( 2, 2, 2 ), Y( 2, 2, 2 )
*
      SOLVED = .TRUE.
      J1 = FIRST
      DO WHILE( J1.LE.LAST )
         J2 = BELOW( J1 ) - 1
         START = MAX( TOP, J2 + 1 )
         IF( START.GT.BOTTOM ) RETURN
         CALL xGEMM( 'C', 'N', BOTTOM + 1 - START, J2 + 1 - J1,
     $               J1 - FIRST, -ONE, W( FIRST, APART+START ), N,
     $               A( FIRST, J1 ), LD, ONE, W( START, J1 ), N )
         CALL xGEMM( 'C', 'N', J2 + 1 - J1, BOTTOM + 1 - START,
     $               J1 - FIRST, -ONE, E( FIRST, J1 ), LD,
     $               W( FIRST, APART+START ), N, ONE,
     $               W( J1, APART+START ), N )
         COLUMN( 1 ) = J1
         COLUMN( 2 ) = J2
         CALL xDIAGONAL_BLOCK( J1, J2, A, E, LD, WEIGHT, R )
         I2 = BOTTOM
         DO WHILE( I2.GE.START )
            I1 = MERGE( I2 - 1, I2, BELOW( I2-1 ).GT.I2 )
            ROW( 1 ) = I1
            ROW( 2 ) = I2
            CALL xDIAGONAL_BLOCK( I1, I2, A, E, LD, WEIGHT, L )
            DO J = 1, 2
               K = COLUMN( J )
               DO I = 1, 2
                  Y( I, J, 1 ) = WEIGHT( 1 )*W( ROW( I ), K )
                  Y( I, J, 2 ) = WEIGHT( 2 )*CONJ( W(K,APART+ROW(I)) )
               END DO
            END DO
            CALL xLOWER_BLOCK( I1.EQ.I2 .AND. J1.EQ.J2, L, R, Y, SHIFT )
            SOLVED = SHIFT.EQ.0 .AND. ALL( ABS1( Y ).LE.LARGEST_TURN )
            IF( .NOT.SOLVED ) RETURN
            DO J = 1, J2 + 1 - J1
               K = COLUMN( J )
               DO I = 1, I2 + 1 - I1
                  W( ROW( I ), K ) = Y( I, J, 1 )
                  W( K, APART+ROW( I ) ) = CONJ( Y( I, J, 2 ) )
                  DO H = START, I1 - 1
                     W( H, K ) = W( H, K ) - A( H, ROW(I) )*Y( I, J, 1 )
                     W( K, APART+H ) = W( K, APART+H ) -
     $                  CONJ( E( H, ROW( I ) )*Y( I, J, 1 ) )
                  END DO
               END DO
            END DO
            I2 = I1 - 1
         END DO
         J1 = J2 + 1
      END DO
      END
