#include "mateq.h"
      SUBROUTINE xSLICED_PRODUCT( M, N, K, A, ALOW, WITH_LOW, B, POWER,
     $                            SLICES, HIGH, LOW, LDC, HEIGHT, WIDTH,
     $                            DEPTH, BS, AS, T, IWORK )
*
*     xEXTENDED_PRODUCT for large dense factors, at the speed of xGEMM.
*
*     A and B are cut into one or two SLICES of few bits and a remainder, so
*     that the leading products are exact in xGEMM, whatever its
*     order of summation (Ozaki, Ogita, Oishi and Rump, 2012).  Slices
*     follow the largest entry of a row of A or a column of B, after the
*     columns of A are scaled by 2**POWER, and the rows of B back.
*
*     Workspace, for tiles of this HEIGHT, WIDTH and DEPTH: the rest of B and a
*     slice, or else ALOW, in BS; all parts of A in AS, and of the product in T; and
*     2 ( M + N + K ) integers.
*     Cost: three or six products.
*
      IMPLICIT NONE
      LOGICAL            WITH_LOW
      INTEGER            M, N, K, LDC, HEIGHT, WIDTH, DEPTH, POWER( K ),
     $                   SLICES, IWORK( 0:* )
      SCALAR             A( M, K ), ALOW( M, * ), B( K, N ),
     $                   HIGH( LDC, * ), LOW( LDC, * ),
     $                   BS( DEPTH*WIDTH, 2 ), AS( HEIGHT*DEPTH, * ),
     $                   T( HEIGHT, WIDTH, * ), BETA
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
      IWORK( 0:ROWS ) = -POWER
      IWORK( K+BACK:UNUSED-1 ) = 0
      CALL xLINE_SCALES( M, K, A, M, IWORK( K+BACK ), POWER,
     $                   IWORK( ROWS+1 ), IWORK( UNUSED ) )
      CALL xLINE_SCALES( K, N, B, K, IWORK, IWORK( K+BACK ),
     $                   IWORK( UNUSED ), IWORK( COLS+1 ) )
      IWORK( K+BACK:UNUSED-1 ) = -IWORK( K:COLS+N )
*
      BITS = ( 53 - EXPONENT( PARTS*K - 0.5D0 ) ) / 2
      LAST = SLICES + 1
      DO J = 1, N, WIDTH
         NB = MIN( WIDTH, N + 1 - J )
         DO I = 1, M, HEIGHT
            MB = MIN( HEIGHT, M + 1 - I )
            DO L = 1, K, DEPTH
               KB = MIN( DEPTH, K + 1 - L )
               CALL xLACPY( 'F', MB, KB, A( I, L ), M, AS( 1, LAST ),
     $                      MB )
               CALL xRESCALE( MB, KB, AS( 1, LAST ), MB,
     $                        IWORK( ROWS+I ), POWER( L ), 0 )
               DO S = 1, SLICES
                  CALL xSLICE( MB*KB, S*BITS, AS( 1, LAST ),
     $                         AS( 1, S ) )
               END DO
               IF( WITH_LOW ) THEN
                  CALL xLACPY( 'F', MB, KB, ALOW( I, L ), M, BS, MB )
                  CALL xRESCALE( MB, KB, BS, MB, IWORK( ROWS+I ),
     $                           POWER( L ), 0 )
                  CALL xAXPY( MB*KB, ONE, BS, 1, AS( 1, LAST ), 1 )
               END IF
               CALL xLACPY( 'F', KB, NB, B( L, J ), K, BS, KB )
               CALL xRESCALE( KB, NB, BS, KB, IWORK( INNER+L ),
     $                        IWORK( COLS+J ), 0 )
*
*              The exact A1 B1 and A1 B2 + A2 B1, and all the rest:
*              A3 B + A2 ( B - B1 ) + A1 ( B - B1 - B2 ).  With one slice,
*              the rest is A2 B + A1 ( B - B1 ).
*
               DO S = 1, LAST
                  BETA = MERGE( ZERO, ONE, L*S.EQ.1 )
                  CALL xGEMM( 'N', 'N', MB, NB, KB, ONE,
     $               AS( 1, LAST+1-S ), MB, BS, KB, BETA,
     $               T( 1, 1, LAST ), HEIGHT )
                  IF( S.EQ.LAST ) EXIT
                  CALL xSLICE( KB*NB, S*BITS, BS, BS( 1, 2 ) )
                  DO LEVEL = S, SLICES
                     CALL xGEMM( 'N', 'N', MB, NB, KB, ONE,
     $                  AS( 1, LEVEL+1-S ), MB, BS( 1, 2 ), KB, BETA,
     $                  T( 1, 1, LEVEL ), HEIGHT )
                  END DO
               END DO
            END DO
            DO LEVEL = 1, LAST
               CALL xRESCALE( MB, NB, T( 1, 1, LEVEL ), HEIGHT,
     $                  IWORK( ROWS+BACK+I ), IWORK( COLS+BACK+J ), 0 )
               DO S = 1, NB
                  CALL xACCUMULATE( MB, ONE, T( 1, S, LEVEL ),
     $                              HIGH( I, J+S-1 ), LOW( I, J+S-1 ) )
               END DO
            END DO
         END DO
      END DO
      END
