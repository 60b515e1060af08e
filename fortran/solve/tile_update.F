#include "mateq.h"
      RECURSIVE SUBROUTINE xTILE_UPDATE( JOB, STEP, LEFT, L, LDL, W, X,
     $                                   LDX )
*
*     X := X - L1 W1 - L2 W2  for the rows of one JOB, in the terms of
*     xBARTELS_STEWART: Wk is the bracket of a solved tile, and X lies above
*     that.  The first job has the last rows, which are needed next.
*
      IMPLICIT NONE
      INTEGER            JOB, STEP( ABOVE_LENGTH ), LEFT( 2 ), LDL, LDX
      SCALAR             L( LDL, LDL, * ), X( LDX, * ),
     $                   W( STEP( ABOVE_LDW )*STEP( ABOVE_NP ), 2 )
*
      INTEGER            FIRST, K, LAST
*
      FIRST = STEP( ABOVE_ASIDE ) + 1 - ( JOB - 1 )*ABOVE_STRIP
      LAST = FIRST + ABOVE_STRIP - 1
      IF( JOB.EQ.1 ) LAST = STEP( ABOVE_ROWS )
      FIRST = MAX( FIRST, 1 )
      DO K = 1, 2
         IF( LEFT( K ).GT.0 ) CALL xGEMM( 'N', 'N', LAST + 1 - FIRST,
     $      STEP( ABOVE_COLUMNS ), STEP( ABOVE_DEPTH ), -ONE,
     $      L( FIRST, 1, LEFT( K ) ), LDL, W( 1, K ),
     $      STEP( ABOVE_LDW ), ONE, X( FIRST, 1 ), LDX )
      END DO
      END
