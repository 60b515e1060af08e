#include "mateq.h"
      LOGICAL FUNCTION IS_BALANCED( N, LAST, P, SUMS )
*
*     Whether balancing can be spared.  For the non-negative matrix P
*     (LAST = 1) each row must have about the sum of its column; for a
*     pencil, all rows of each matrix about the same sum, and all columns.
*
*     So can it if the nonzero entries of each matrix are all of one size:
*     the sums then differ by the pattern alone, which no scaling mends.
*     Along the band of a sparse matrix small mismatches multiply up, so
*     less is tolerated there.  A few columns tell whether it is sparse.
*
*     Workspace: 2 N in SUMS.
*
      IMPLICIT NONE
      INTEGER            N, LAST
      DOUBLE PRECISION   P( N, N, LAST ), SUMS( N, 2 )
*
      INTEGER            EXCESS, I, J, K
      DOUBLE PRECISION   FACTOR, HIGH, LOW
*
      EXCESS = 0
      DO J = 1, N, 1 + N / 8
         DO I = 1, N
            EXCESS = EXCESS + MERGE( 1, -1, P( I, J, 1 ).EQ.0 )
         END DO
      END DO
      FACTOR = MERGE( SPARSE_MISMATCH, DENSE_MISMATCH, EXCESS.GT.0 )
*
      IS_BALANCED = .TRUE.
      DO K = 1, LAST
         CALL LINE_SUMS( N, P( 1, 1, K ), SUMS )
         DO J = 1, LAST
            HIGH = SUMS( 1, J )
            LOW = HIGH
            DO I = 1, N
               IF( LAST.EQ.1 ) THEN
                  HIGH = SUMS( I, 2 )
                  LOW = HIGH
               END IF
               HIGH = MAX( HIGH, SUMS( I, J ) )
               LOW = MIN( LOW, SUMS( I, J ) )
               IF( HIGH.GT.MIN( FACTOR*LOW, HUGE( LOW ) ) ) GO TO 10
            END DO
         END DO
      END DO
      RETURN
*
   10 DO K = 1, LAST
         HIGH = 0
         LOW = HUGE( LOW ) / ONE_SIZE
         DO J = 1, N
            DO I = 1, N
               HIGH = MAX( HIGH, P( I, J, K ) )
               IF( P( I, J, K ).GT.0 ) LOW = MIN( LOW, P( I, J, K ) )
            END DO
            IS_BALANCED = HIGH.LE.ONE_SIZE*LOW
            IF( .NOT.IS_BALANCED ) RETURN
         END DO
      END DO
      END
