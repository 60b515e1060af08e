#include "mateq.h"
      RECURSIVE SUBROUTINE DIRECT_PRODUCT( JOB, JOBS, SIZES, A, ALOW,
     $                                     WITH_LOW, B, HIGH, LOW )
*
*     xEXTENDED_PRODUCT for real data, one term at a time: the columns of one JOB
*     of so many JOBS.  The SIZES are M, N, K, LDC, LDB, INCB and FIRST.  The
*     entries of B lie INCB apart from number FIRST on, and its zeros cost nothing.
*     The error is small against each entry of |A| |B|, whatever the scaling.
*
*     Each factor is cut into two halves of 26 bits (Dekker, 1971).  All
*     their products are exact, so the compiler is free to fuse them, and
*     the cut is made in the bit pattern, so it cannot overflow.
*
      IMPLICIT NONE
      LOGICAL            WITH_LOW
      INTEGER            JOB, JOBS, SIZES( 7 )
      DOUBLE PRECISION   A( SIZES( 1 ), * ), ALOW( SIZES( 1 ), * ),
     $                   B( SIZES( 6 ), SIZES( 5 ), * ),
     $                   HIGH( SIZES( 4 ), * ), LOW( SIZES( 4 ), * )
*
      INTEGER*8          HALF, MASK
      PARAMETER          ( HALF = 2**26, MASK = -2**27 )
      INTEGER            FIRST, I, J, K, L, M, N
      DOUBLE PRECISION   A1, A2, B1, B2, CROSS, LEAD, PART, SUM, TERM,
     $                   X, UPPER
      UPPER( X ) = TRANSFER( IAND( TRANSFER( X, HALF )+HALF, MASK ), X )
*
      M = SIZES( 1 )
      N = SIZES( 2 )
      K = SIZES( 3 )
      FIRST = SIZES( 7 )
      DO J = ( JOB - 1 )*N / JOBS + 1, JOB*N / JOBS
         DO L = 1, K
            IF( B( FIRST, L, J ).EQ.0 ) CYCLE
            B1 = UPPER( B( FIRST, L, J ) )
            B2 = B( FIRST, L, J ) - B1
            DO I = 1, M
               A1 = UPPER( A( I, L ) )
               A2 = A( I, L ) - A1
               LEAD = A1*B1
               CROSS = A1*B2 + A2*B1
               TERM = LEAD + CROSS
               SUM = HIGH( I, J ) + TERM
               PART = SUM - HIGH( I, J )
               LOW( I, J ) = LOW( I, J ) +
     $            ( ( ( HIGH( I, J ) - ( SUM - PART ) ) +
     $                ( TERM - PART ) ) +
     $              ( ( ( LEAD - TERM ) + CROSS ) + A2*B2 ) )
               HIGH( I, J ) = SUM
            END DO
            DO I = 1, MERGE( M, 0, WITH_LOW )
               LOW( I, J ) = LOW( I, J ) + ALOW( I, L )*B( FIRST, L, J )
            END DO
         END DO
      END DO
      END
