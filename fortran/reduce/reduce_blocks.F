#include "mateq.h"
      SUBROUTINE xREDUCE_BLOCKS( N, LAST, OPTIONS, COUNT, EDGE, FORM,
     $                           NOTES, WORK, LWORK, IWORK )
*
*     Takes each of the COUNT diagonal blocks of a block triangular
*     matrix, or pencil if LAST = 2, to Schur form.  Q and Z are block
*     diagonal, so no block is rounded into another.
*
*     Workspace: N ( N + APART ) for a pencil and N**2 / 4 for a matrix;
*     then LWORK for xSCHUR or xREDUCE_PENCIL.
*
      IMPLICIT NONE
      INTEGER            N, LAST, OPTIONS, COUNT, EDGE( * ), NOTES( * ),
     $                   LWORK, IWORK( * )
      SCALAR             FORM( N, N, * ), WORK( * )
*
      LOGICAL            TRIED
      INTEGER            I, INFO, IQ, IZ, J, K, NB, ROOM
      INTEGER*8          REST
*
      IQ = NOTES( AT_Q )
      IZ = NOTES( AT_Z )
      REST = INT( N, 8 )*( N + APART ) + 1
      IF( LAST.EQ.1 ) REST = ( INT( N, 8 )*N + 1 ) / 4 + 1
      IF( COUNT.GT.1 ) THEN
         DO K = IQ, IZ
            CALL xLASET( 'F', N, N, ZERO, ONE, FORM( 1, 1, K ), N )
         END DO
      END IF
      DO I = 1, COUNT
         J = EDGE( I )
         NB = EDGE( I+1 ) - J
         ROOM = NB*MAX( 1, N - NB )
         IF( NB.GT.1 ) THEN
            IF( LAST.EQ.1 ) THEN
               CALL xSCHUR( NB, FORM( J, J, 1 ), FORM( J, J, IQ ), N,
     $                      WORK( REST ), LWORK, INFO )
            ELSE
               CALL xREDUCE_PENCIL( OPTIONS, NB, FORM( J, J, 1 ),
     $                              FORM( J, J, 2 ), FORM( J, J, IQ ),
     $                              FORM( J, J, IZ ), N, TRIED, INFO,
     $                              WORK, WORK( REST ), LWORK, IWORK )
               IF( TRIED ) NOTES( SHORTCUTS ) =
     $                     IOR( NOTES( SHORTCUTS ), TRY_QUOTIENT )
            END IF
            IF( INFO.NE.0 ) THEN
               NOTES( OUTCOME ) = NOT_REDUCED
               RETURN
            END IF
            DO K = 1, LAST
               CALL xMULTIPLY_IN_PLACE( .FALSE., J - 1, NB,
     $            FORM( J, J, IZ ), N, FORM( 1, J, K ), N, WORK, ROOM )
               CALL xMULTIPLY_IN_PLACE( .TRUE., N + 1 - J - NB, NB,
     $            FORM( J, J, IQ ), N, FORM( J, MIN( J+NB, N ), K ), N,
     $            WORK, ROOM )
            END DO
         END IF
      END DO
      END
