#include "field.h"
#include "record.h"
#include "equation.h"
#include "thresholds.h"
#include "tiles.h"
      SUBROUTINE xWALK_SPACE( EQ, LDA, A, LENGTH )
*
*     Completes EQ with the sizes of its workspaces.  LENGTH is that of
*     xWALK_STACK, in scalars.  A is as for xREDUCE_SPACE, for the larger
*     of the two orders.
*
      IMPLICIT NONE
      INTEGER            EQ( EQ_LENGTH ), LDA
      INTEGER*8          LENGTH
      SCALAR             A( LDA, * )
*
      INTEGER            K, M, N, P
      INTEGER*8          LONGEST, NEEDED, SQUARES, RESIDUAL_SPACE
*
      M = EQ( AT_M )
      N = EQ( AT_N )
      P = MERGE( MAX( 2, EQ( AT_P ) ), 0, IS_FACTOR )
      CALL SOLVE_SPACE( M, N, P, LENGTH )
      IF( .NOT.IS_LYAPUNOV ) THEN
*        xATTEMPT_HESSENBERG may solve the adjoint equation.
         CALL SOLVE_SPACE( N, M, 0, NEEDED )
         LENGTH = MAX( LENGTH, NEEDED )
      END IF
      LONGEST = MAX( M, N, P )
      LENGTH = MAX( LENGTH + INT( M, 8 )*P,
     $              THIN_SPACE + LONGEST*MAX( M, N ) )
      LENGTH = MAX( LENGTH, RESIDUAL_SPACE( M, N, UNKNOWNS ) )
      IF( N.LE.DIRECT_ORDER )
     $   LENGTH = MAX( LENGTH, GROUP*( N*N + N )**2 / 2_8 + 7 )
      SQUARES = 0
      DO K = 0, MERGE( 0, 1, IS_LYAPUNOV )
         CALL xREDUCE_SPACE( EQ( AT_M+K ), EQ( AT_PENCILS ).NE.0,
     $                       EQ( AT_OPTIONS+K ), A, NEEDED,
     $                       EQ( AT_LWORK+K ) )
         LENGTH = MAX( LENGTH, NEEDED )
         SQUARES = SQUARES + INT( EQ( AT_M+K ), 8 )**2
      END DO
      EQ( AT_WORK ) = INT( ( LENGTH + 7 ) / 8 )
      EQ( AT_IWORK ) = 12*( M + N ) + 2*P + 3*NOTES_LENGTH( 0 ) + 4
      LENGTH = 8*INT( EQ( AT_WORK ), 8 )
      IF( EQ( AT_KEPT ).EQ.0 ) LENGTH = LENGTH +
     $   MERGE( 4, 2, EQ( AT_PENCILS ).NE.0 )*SQUARES
      END
