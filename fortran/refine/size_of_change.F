#include "field.h"
      INTEGER FUNCTION xSIZE_OF_CHANGE( M, N, COUNT, D, X, UNITS, DEEP,
     $                                  IWORK )
*
*     The exponent of a change D in COUNT unknowns X, in their UNITS.
*
*     If the small entries of X lie DEEP, its units are far from unique, and a
*     change can be small in those that are demanding elsewhere.  So it is also
*     measured in the ones that are nearest to the user's own.
*
*     Workspace: 3 ( M + N ) integers.
*
      IMPLICIT NONE
      LOGICAL            DEEP
      INTEGER            M, N, COUNT, UNITS( * ), IWORK( M+N, 3 )
      SCALAR             D( M, N, COUNT ), X( M, N, COUNT )
*
      INTEGER            K, xSIZE_IN_UNITS
*
      xSIZE_OF_CHANGE = xSIZE_IN_UNITS( M, N, COUNT, D, UNITS )
      DO K = 1, MERGE( COUNT, 0, DEEP )
         CALL CLEAR( M + N, IWORK )
         CALL xEQUILIBRATE( M, N, X( 1, 1, K ), IWORK, IWORK( 1, 2 ) )
         xSIZE_OF_CHANGE = MAX( xSIZE_OF_CHANGE,
     $                  xSIZE_IN_UNITS( M, N, 1, D( 1, 1, K ), IWORK ) )
      END DO
      END
