#include "mateq.h"
      SUBROUTINE xHESSENBERG_FORM( N, FORM, NOTES, WORK )
*
*     Takes the matrix in a record to upper Hessenberg form and no
*     further.  A matrix that has the form already, or has it in the reverse
*     order, needs no Q.
*
*     Workspace: 144 N + 48**2.
*
      IMPLICIT NONE
      INTEGER            N, NOTES( * )
      SCALAR             FORM( N, N, 2 ), WORK( * )
*
      INTEGER            LOWER, UPPER
*
      NOTES( STRUCTURE ) = HESSENBERG
      NOTES( SHORTCUTS ) = IOR( NOTES( SHORTCUTS ), STOP_AT_HESSENBERG )
      CALL xBANDWIDTH( N, FORM, N, LOWER, UPPER )
      IF( MIN( LOWER, UPPER ).LE.1 ) THEN
         NOTES( AT_Q ) = 0
         NOTES( AT_Z ) = 0
         IF( LOWER.GT.1 ) THEN
            CALL xSWAP( N*N / 2, FORM, 1,
     $                  FORM( 1+MOD( N, 2 )*( N+1 ) / 2, N/2+1, 1 ),
     $                  -1 )
            CALL REVERSE_NOTES( N, NOTES )
         END IF
         RETURN
      END IF
*
      CALL xLASET( 'F', N, N, ZERO, ONE, FORM( 1, 1, 2 ), N )
      CALL START_THREADS( TEAM( N ) )
      CALL xHESSENBERG( N, FORM, N, FORM( 1, 1, 2 ), N, WORK, 144*N,
     $                  WORK( 144*N+1 ) )
      CALL STOP_THREADS
      END
