#include "field.h"
#include "record.h"
#include "schur.h"
#include "thresholds.h"
#include "tiles.h"
      SUBROUTINE xHESSENBERG_FORM( N, FORM, NOTES, WORK )
*
*     Takes the matrix in a record to upper Hessenberg form and no
*     further.  A matrix that has the form already, or has it in the reverse
*     order, needs no Q.
*
*     From order REFLECTORS_FROM on, Q is left as its reflectors.  From order
*     BAND_FROM on, the form is that of xBAND_FORM instead.
*
*     Workspace: 144 N + 48**2, or that of xBAND_FORM.
*
      IMPLICIT NONE
      INTEGER            N, NOTES( * )
      SCALAR             FORM( N, N, 2 ), WORK( * )
*
      INTEGER            LOWER, NB, UPPER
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
      IF( N.LT.BAND_FROM )
     $   CALL xLASET( 'F', N, N, ZERO, ONE, FORM( 1, 1, 2 ), N )
      CALL HIRE_THREADS( TEAM( N ) )
      IF( N.GE.BAND_FROM ) THEN
         CALL xBAND_FORM( N, FORM, FORM( 1, 1, 2 ), WORK,
     $                    WORK( 4*BAND_PANEL*N+1 ) )
      ELSE IF( N.GE.REFLECTORS_FROM ) THEN
         NB = HESSENBERG_PANEL( N )
         CALL xBLOCKED_HESSENBERG( N, NB, FORM, N, FORM( 1, 1, 2 ), N,
     $                             WORK, WORK( 144*N+1 ) )
         CALL xKEEP_REFLECTORS( N, NB, FORM, FORM( 1, 1, 2 ), WORK )
      ELSE
         CALL xHESSENBERG( N, FORM, N, FORM( 1, 1, 2 ), N, WORK, 144*N,
     $                     WORK( 144*N+1 ) )
      END IF
      CALL DISMISS_THREADS
      END
