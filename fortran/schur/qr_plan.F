#include "schur.h"
      SUBROUTINE QR_PLAN( N, LDH, LDQ, WINDOW, BULGES, LOGS, ROOM,
     $                    PLAN )
*
*     The shape of the QR iteration for an order N > SMALL_QR: its
*     deflation WINDOW, the most BULGES in a chain, and its first PLAN.
*     The workspace holds one or two LOGS of ROOM scalars, the strips of
*     the threads, and last what xDEFLATE_EARLY needs.
*
      IMPLICIT NONE
      INTEGER            N, LDH, LDQ, WINDOW, BULGES, LOGS, ROOM,
     $                   PLAN( PLAN_LENGTH )
*
      INTEGER            AREA
*
*     A window of order SQRT( N ) keeps its own Schur form, WINDOW**3, in
*     proportion to a sweep, WINDOW N**2 at a far higher rate. The log of
*     a sweep takes about a quarter of the memory of the matrix.
*
      WINDOW = INT( 3.3D0*SQRT( DBLE( N ) ) ) - 12
      BULGES = MIN( MOST_BULGES, WINDOW / 2, MAX( 13, N / 22 ) )
      AREA = ( MAX( WINDOW, SMALL_QR )+1 )**2
      ROOM = 5*BULGES*( N+2*BULGES ) + AREA
      LOGS = 1
      PLAN = 0
      PLAN( QR_N ) = N
      PLAN( QR_LDH ) = LDH
      PLAN( QR_LDQ ) = LDQ
      PLAN( QR_LINES ) = 2*N
      IF( N.GE.TEAM_FROM ) THEN
         LOGS = 2
         ROOM = ROOM + 2*( WINDOW+1 )**2
         PLAN( QR_LINES ) = JOB_LINES
      END IF
      PLAN( STRIPS_AT ) = LOGS*ROOM + 1
      PLAN( WINDOW_AT ) = PLAN( STRIPS_AT ) +
     $                    ( TEAM( N )-1 )*( STRIP_SPACE+8 )
      END
