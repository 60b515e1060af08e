#include "mateq.h"
      SUBROUTINE xLEAVE_FACTOR( OUTER, N, FORM, NOTES, US, U, SHIFT,
     $                          STATUS, WORK, IWORK )
*
*     xLEAVE for the upper triangular factor US of a solution US US'.
*     The result is upper triangular with a non-negative diagonal, and
*     the solution is U U' if OUTER, and U' U otherwise.
*
*     Both are one QR factorization of the adjoint of  P' Dr Z US,  with
*     its columns reversed if OUTER.  Its rows are taken in reverse too,
*     which puts the large ones first and the zero ones last.
*
*     Workspace: 2 QR_PANEL N; 3 N integers.
*
      IMPLICIT NONE
      LOGICAL            OUTER
      INTEGER            N, NOTES( * ), SHIFT, STATUS, IWORK( N, 3 )
      SCALAR             FORM( N, N, * ), US( N, N ), U( N, N ),
     $                   WORK( * )
*
      INTEGER            I, IZ, J, LAST, LOWER, RANK, UPPER
      DOUBLE PRECISION   C, xLARGEST
      SCALAR             R, S
*
      RANK = N
      DO WHILE( RANK.GT.1 )
         IF( xLARGEST( N, 1, US( 1, N+1-RANK ), N ).NE.0 ) GO TO 10
         RANK = RANK - 1
      END DO
   10 J = N + 1 - RANK
      IZ = NOTES( AT_Z )
      IF( IZ.EQ.0 ) THEN
         CALL xLACPY( 'F', N, N, US, N, U, N )
      ELSE
*
*        Z US in strips of columns, since xTRMM would wake OpenBLAS's threads.
*
         CALL xLASET( 'F', N, J - 1, ZERO, ZERO, U, N )
         DO I = J, N, PRODUCT_STRIP
            LAST = MIN( N, I + PRODUCT_STRIP - 1 )
            CALL xGEMM( 'N', 'N', N, LAST + 1 - I, LAST, ONE,
     $                  FORM( 1, 1, IZ ), N, US( 1, I ), N, ZERO,
     $                  U( 1, I ), N )
         END DO
      END IF
      CALL xFLIP( N, U )
*
*     IWORK: where each column goes, and the row and column exponents.
*
      DO J = 1, N
         I = NOTES( ORDER_AT+N-J )
         IF( OUTER ) I = N + 1 - I
         IWORK( J, 1 ) = I
         IWORK( J, 2 ) = 0
         IWORK( I, 3 ) = NOTES( SCALES_AT( COLUMN_SIDE, N )+N-J )
      END DO
      CALL xPERMUTE( 'R', .FALSE., RANK, N, U, N, IWORK, WORK )
*
      CALL xBANDWIDTH( N, U, N, LOWER, UPPER )
      IF( LOWER.GT.1 ) THEN
         CALL xQR( RANK, N, U, N, WORK, WORK( QR_PANEL*N+1 ) )
      ELSE
         DO J = 1, N - 1
            IF( U( J+1, J ).NE.ZERO ) THEN
               CALL xLARTG( U( J, J ), U( J+1, J ), C, S, R )
               CALL xROT( N + 1 - J, U( J, J ), N, U( J+1, J ), N, C,
     $                    S )
            END IF
         END DO
      END IF
      DO J = 1, N
         WORK( J ) = ONE
         C = ABS( U( J, J ) )
         IF( C.GT.0 ) WORK( J ) = CONJ( U( J, J ) ) / C
         DO I = 1, J - 1
            U( I, J ) = WORK( I )*U( I, J ) + ZERO
         END DO
         U( J, J ) = C
         DO I = J + 1, RANK
            U( I, J ) = ZERO
         END DO
      END DO
*
      CALL xRESTORE_SCALE( N, N, U, NOTES( BALANCED ).NE.0,
     $                     IWORK( 1, 2 ), IWORK( 1, 3 ), SHIFT, STATUS )
      IF( OUTER ) CALL xFLIP( N, U )
      END
