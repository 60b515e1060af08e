#include "field.h"
#include "record.h"
#include "schur.h"
#include "thresholds.h"
#include "tiles.h"
      SUBROUTINE xHESSENBERG_FORM( N, FORM, NOTES, WORK, LWORK )
*
*     Takes the matrix in a record to upper Hessenberg form and no
*     further.  Q is left as the reflectors of xGEHRD, with their factors
*     in the last column.  A matrix that has the form already, or has it
*     in the reverse order, needs none.
*
*     From order BAND_FROM on, the form and the reflectors are those of
*     xBAND_FORM instead.
*
      IMPLICIT NONE
      INTEGER            N, NOTES( * ), LWORK
      SCALAR             FORM( N, N, 2 ), WORK( * )
*
      INTEGER            INFO, J, LOWER, UPPER
      SCALAR             TAU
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
      ELSE IF( N.GE.BAND_FROM ) THEN
         CALL xBAND_FORM( N, FORM, FORM( 1, 1, 2 ), WORK,
     $                    WORK( 4*BAND_PANEL*N+1 ) )
      ELSE
         IF( ONE_BY_ONE( N, N ) ) THEN
            DO J = 1, N - 1
               CALL xREFLECTOR( N - J, FORM( J+1, J, 1 ), TAU )
               CALL xREFLECT_COLUMNS( N, N - J, FORM( J+1, J, 1 ), TAU,
     $                                FORM( 1, J+1, 1 ), N )
               CALL xREFLECT_ROWS( N - J, N - J, FORM( J+1, J, 1 ),
     $                             CONJ( TAU ), FORM( J+1, J+1, 1 ), N )
               FORM( J, N, 2 ) = TAU
            END DO
         ELSE
            CALL xGEHRD( N, 1, N, FORM, N, FORM( 1, N, 2 ), WORK, LWORK,
     $                   INFO )
         END IF
         CALL xLACPY( 'L', N, N - 1, FORM, N, FORM( 1, 1, 2 ), N )
         CALL xLASET( 'L', N - 2, N - 2, ZERO, ZERO, FORM( 3, 1, 1 ),
     $                N )
      END IF
      END
