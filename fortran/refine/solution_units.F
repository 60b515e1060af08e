#include "field.h"
#include "record.h"
#include "equation.h"
      SUBROUTINE xSOLUTION_UNITS( TASK, M, N, X, NOTESL, NOTESR, UNITS,
     $                            SPREAD, IWORK )
*
*     The UNITS in which the entries of each unknown of a TASK are alike:
*     exponents for its M rows and N columns, against which its errors are
*     measured.  If X is semidefinite, or is the factor of such a matrix,
*     they give that a unit diagonal.
*
*     SPREAD is their SPREAD_OF, in the units of the two records.  A row or
*     column of zeros gets ZERO_LINE, against which any error is large.
*
*     Any other X may have many such units, if it has a block of small entries.
*     What is small in balanced units can be the largest in its column for the
*     user.  So those near either are found, and the more demanding are taken.
*
*     Workspace: 4 ( M + N ) integers.
*
      IMPLICIT NONE
      INTEGER            TASK, M, N, NOTESL( * ), NOTESR( * ),
     $                   UNITS( M+N, * ), SPREAD, IWORK( M+N, 4 )
      SCALAR             X( M, N, * )
*
      LOGICAL            DEFINITE
      INTEGER            FIRST, I, K, OTHER, OWN, SPREAD_OF,
     $                   xSCALED_MAGNITUDE
*
      SPREAD = 0
      DO K = 1, MERGE( 2, 1, TASK.GE.COUPLED_PAIR )
         CALL BALANCED_UNITS( TASK, .TRUE., K, M, N, NOTESL, NOTESR,
     $                        IWORK )
         DEFINITE = TASK.EQ.INNER_FACTOR .OR. TASK.EQ.OUTER_FACTOR
         IF( DEFINITE ) THEN
            CALL CLEAR( N, IWORK( 1, 2 ) )
            CALL xLINE_SCALES( N, N, X, N, IWORK( 1, 2 ), IWORK( 1, 2 ),
     $                         UNITS, UNITS( N+1, 1 ) )
            FIRST = MERGE( N, 0, TASK.EQ.INNER_FACTOR )
            DO I = 1, N
               UNITS( N-FIRST+I, 1 ) = UNITS( FIRST+I, 1 )
            END DO
         ELSE IF( TASK.EQ.HERMITIAN_SOLUTION ) THEN
            DO I = 1, N
               UNITS( I, 1 ) = ZERO_LINE
               IF( X( I, I, 1 ).NE.ZERO ) UNITS( I, 1 ) =
     $            -EXPONENT_OF( ABS( DBLE( X( I, I, 1 ) ) ) ) / 2
               UNITS( N+I, 1 ) = UNITS( I, 1 )
            END DO
            DEFINITE = xSCALED_MAGNITUDE( N, N, X, N, UNITS,
     $                                    UNITS ).LE.2
         END IF
         IF( .NOT.DEFINITE ) THEN
            DO I = 1, M + N
               UNITS( I, K ) = IWORK( I, 1 )
            END DO
            CALL xEQUILIBRATE( M, N, X( 1, 1, K ), UNITS( 1, K ),
     $                         IWORK( 1, 2 ) )
         END IF
         OWN = SPREAD_OF( M, N, UNITS( 1, K ), IWORK )
         IF( .NOT.DEFINITE .AND.
     $       NOTESL( BALANCED )+NOTESR( BALANCED ).NE.0 ) THEN
            CALL CLEAR( M + N, IWORK( 1, 2 ) )
            CALL xEQUILIBRATE( M, N, X( 1, 1, K ), IWORK( 1, 2 ),
     $                         IWORK( 1, 3 ) )
            OTHER = SPREAD_OF( M, N, IWORK( 1, 2 ), IWORK )
            IF( OTHER.GT.OWN ) UNITS( :, K ) = IWORK( :, 2 )
            OWN = MAX( OWN, OTHER )
         END IF
         SPREAD = MAX( SPREAD, OWN )
      END DO
      END
