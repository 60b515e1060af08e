#include "schur.h"
      INTEGER FUNCTION QR_SPACE( N )
*
*     The length, in scalars, of the workspace of xHESSENBERG_QR. It grows
*     with N, and holds the panels of xBLOCKED_HESSENBERG too.
*
      IMPLICIT NONE
      INTEGER            N
*
      INTEGER            BULGES, K, LOGS, ROOM, WINDOW,
     $                   PLAN( PLAN_LENGTH )
*
*     Each deflation window is reduced by the same iteration.
*
      QR_SPACE = 3*SMALL_QR + 3
      K = N
      DO WHILE( K.GT.SMALL_QR )
         CALL QR_PLAN( K, K, K, WINDOW, BULGES, LOGS, ROOM, PLAN )
         K = MAX( WINDOW, SMALL_QR )
         QR_SPACE = QR_SPACE + PLAN( WINDOW_AT ) + ( K+1 )**2
      END DO
      QR_SPACE = MAX( QR_SPACE, 96*N )
      END
