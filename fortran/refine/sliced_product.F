#include "field.h"
#include "tiles.h"
      SUBROUTINE xSLICED_PRODUCT( M, N, K, A, ALOW, WITH_LOW, B, UNITS,
     $                            SLICES, HIGH, LOW, LDC, LDS, AS, BS,
     $                            T, IWORK )
*
*     xEXTENDED_PRODUCT for large dense factors, at the speed of xGEMM.
*
*     A and B are cut into one or two SLICES of few bits and a remainder, so
*     that the leading products are exact in xGEMM, whatever its
*     order of summation (Ozaki, Ogita, Oishi and Rump, 2012).  Slices
*     follow the largest entry of a row of A or a column of B, after the
*     columns of A are scaled by the UNITS, and the rows of B back.
*
*     Workspace: three slices of a tile of either factor in AS and BS, and
*     three tiles of the product in T; 2 ( M + N + K ) integers.
*     Cost: three or six products.
*
      IMPLICIT NONE
      LOGICAL            WITH_LOW
      INTEGER            M, N, K, LDC, LDS, UNITS( K ), SLICES,
     $                   IWORK( 0:* )
      SCALAR             A( M, K ), ALOW( M, * ), B( K, N ),
     $                   HIGH( LDC, * ), LOW( LDC, * ), AS( LDS, 3 ),
     $                   BS( LDS, 3 ),
     $                   T( EVENLY( M, SLICE_EDGE ),
     $                      EVENLY( N, SLICE_EDGE ), 3 )
*
      INTEGER            BACK, BITS, COLS, I, INNER, J, KB, L, LEVEL,
     $                   LAST, MB, NB, ROWS, S, UNUSED
*
*     IWORK holds the exponents of the rows of B, the rows of A and the
*     columns of B.  Those that undo the last two stand BACK places further.
*
      INNER = -1
      ROWS = INNER + K
      COLS = ROWS + M
      BACK = M + N
      UNUSED = K + 2*BACK
      IWORK( 0:ROWS ) = -UNITS
      CALL CLEAR( BACK, IWORK( K+BACK ) )
      CALL xLINE_SCALES( M, K, A, M, IWORK( K+BACK ), UNITS,
     $                   IWORK( ROWS+1 ), IWORK( UNUSED ) )
      CALL xLINE_SCALES( K, N, B, K, IWORK, IWORK( K+BACK ),
     $                   IWORK( UNUSED ), IWORK( COLS+1 ) )
      DO I = ROWS + 1, COLS + N
         IWORK( I+BACK ) = -IWORK( I )
      END DO
*
      BITS = ( 53 - EXPONENT( PARTS*K - 0.5D0 ) ) / 2
      LAST = SLICES + 1
      DO J = 1, N, SIZE( T, 2 )
         NB = MIN( SIZE( T, 2 ), N + 1 - J )
         DO I = 1, M, SIZE( T, 1 )
            MB = MIN( SIZE( T, 1 ), M + 1 - I )
            DO L = 1, K, EVENLY( K, SLICE_DEPTH )
               KB = MIN( EVENLY( K, SLICE_DEPTH ), K + 1 - L )
               CALL xSLICE( MB, KB, A( I, L ), M, IWORK( ROWS+I ),
     $                      UNITS( L ), BITS, SLICES, AS, LDS )
               IF( WITH_LOW ) THEN
                  CALL xLACPY( 'F', MB, KB, ALOW( I, L ), M, BS, MB )
                  CALL xRESCALE( MB, KB, BS, MB, IWORK( ROWS+I ),
     $                           UNITS( L ), 0 )
                  AS( 1:MB*KB, LAST ) = AS( 1:MB*KB, LAST ) +
     $                                  BS( 1:MB*KB, 1 )
               END IF
               CALL xSLICE( KB, NB, B( L, J ), K, IWORK( INNER+L ),
     $                      IWORK( COLS+J ), BITS, SLICES, BS, LDS )
*
*              The exact A1 B1 and A1 B2 + A2 B1, and then all the rest:
*              A1 B3 + A2 ( B2 + B3 ) + A3 B.  With one slice, the rest is
*              A1 B2 + A2 B.
*
               DO LEVEL = 1, LAST
                  DO S = 1, MERGE( KB*NB, 0, LEVEL.EQ.LAST )
                     BS( S, 2 ) = BS( S, 2 ) + BS( S, 3 )
                     BS( S, 1 ) = BS( S, 1 ) + BS( S, 2 )
                  END DO
                  DO S = 1, LEVEL
                     CALL xGEMM( 'N', 'N', MB, NB, KB, ONE, AS( 1, S ),
     $                           MB, BS( 1, LEVEL+1-S ), KB,
     $                           MERGE( ZERO, ONE, L*S.EQ.1 ),
     $                           T( 1, 1, LEVEL ), SIZE( T, 1 ) )
                  END DO
               END DO
            END DO
            DO LEVEL = 1, LAST
               CALL xRESCALE( MB, NB, T( 1, 1, LEVEL ), SIZE( T, 1 ),
     $                  IWORK( ROWS+BACK+I ), IWORK( COLS+BACK+J ), 0 )
               DO S = 1, NB
                  CALL xACCUMULATE( MB, ONE, T( 1, S, LEVEL ),
     $                              HIGH( I, J+S-1 ), LOW( I, J+S-1 ) )
               END DO
            END DO
         END DO
      END DO
      END
