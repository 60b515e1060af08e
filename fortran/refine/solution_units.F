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
*     Errors can lead both astray, so an X that may be definite also gets those of
*     its diagonal to choose from.
*
*     Workspace: 4 ( M + N ) integers.
*
      IMPLICIT NONE
      INTEGER            TASK, M, N, NOTESL( * ), NOTESR( * ),
     $                   UNITS( M+N, * ), SPREAD, IWORK( M+N, 4 )
      SCALAR             X( M, N, * )
*
      LOGICAL            DEFINITE, xDIAGONAL_UNITS
      INTEGER            FIRST, I, K, OTHER, OWN, SPREAD_OF, WAY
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
            DEFINITE = xDIAGONAL_UNITS( N, X, UNITS )
         END IF
         IF( .NOT.DEFINITE ) THEN
            DO I = 1, M + N
               UNITS( I, K ) = IWORK( I, 1 )
            END DO
            CALL xEQUILIBRATE( M, N, X( 1, 1, K ), UNITS( 1, K ),
     $                         IWORK( 1, 2 ) )
         END IF
         OWN = SPREAD_OF( M, N, UNITS( 1, K ), IWORK )
         DO WAY = 1, MERGE( 0, 2, DEFINITE .OR.
     $                  NOTESL( BALANCED )+NOTESR( BALANCED ).EQ.0 )
            IF( WAY.EQ.1 ) THEN
               CALL CLEAR( M + N, IWORK( 1, 2 ) )
               CALL xEQUILIBRATE( M, N, X( 1, 1, K ), IWORK( 1, 2 ),
     $                            IWORK( 1, 3 ) )
            ELSE
               IF( M.NE.N .OR. TASK.NE.GENERAL_SOLUTION ) EXIT
               IF( .NOT.xDIAGONAL_UNITS( N, X, IWORK( 1, 2 ) ) ) EXIT
            END IF
            OTHER = SPREAD_OF( M, N, IWORK( 1, 2 ), IWORK )
            IF( OTHER.GT.OWN ) UNITS( :, K ) = IWORK( :, 2 )
            OWN = MAX( OWN, OTHER )
         END DO
         SPREAD = MAX( SPREAD, OWN )
      END DO
      END
