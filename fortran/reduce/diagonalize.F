#include "mateq.h"
      SUBROUTINE xDIAGONALIZE( N, FORM, NOTES, DONE, VALUES, WORK,
     $                         IWORK )
*
*     Makes a Hermitian matrix, or a Hermitian pencil whose E is
*     definite, diagonal.  Only the lower triangles are used.  The record
*     is INEXACT, so that every solution is checked, if the upper triangle
*     differs by rounding; and always for a pencil, where Z' E Z = +-I and
*     Q = Z is not unitary.
*
*     The small eigenvalues have only absolute accuracy.  So this is
*     not DONE, and the data are intact, if they are too small for that.
*
*     Workspace: N reals in VALUES, 2 N**2 + 70 N + 8 scalars in WORK,
*     and 5 N + 3 integers.
*
      IMPLICIT NONE
      LOGICAL            DONE
      INTEGER            N, NOTES( * ), IWORK( * )
      SCALAR             FORM( N, N, * ), WORK( * )
      DOUBLE PRECISION   VALUES( N )
*
      LOGICAL            PENCIL, xNEARLY_HERMITIAN
      INTEGER            I, INFO, IQ, xMAGNITUDE
      DOUBLE PRECISION   FLOOR
      SCALAR             UNIT
*
      IQ = NOTES( AT_Q )
      PENCIL = NOTES( AT_T ).GT.0
      DONE = .FALSE.
      CALL xLACPY( 'L', N, N, FORM, N, WORK, N )
      IF( PENCIL ) THEN
*
*        With  +-E = L L',  Z is inv( L' ) times the eigenvectors of inv( L ) A inv( L' ).
*
         UNIT = SIGN( 1.0D0, DBLE( FORM( 1, 1, 2 ) ) )
         DO I = 1, N
            FORM( I:N, I, 4 ) = UNIT*FORM( I:N, I, 2 )
         END DO
         CALL xPOTRF( 'L', N, FORM( 1, 1, 4 ), N, INFO )
         IF( INFO.NE.0 ) RETURN
         CALL xSYGST( 1, 'L', N, WORK, N, FORM( 1, 1, 4 ), N, INFO )
      END IF
      CALL xEIGENVECTORS( N, WORK, VALUES, FORM( 1, 1, IQ ),
     $                    WORK( N*N+1 ), IWORK, INFO )
      IF( INFO.NE.0 ) RETURN
      IF( PENCIL ) CALL xTRSM( 'L', 'L', 'C', 'N', N, N, ONE,
     $                       FORM( 1, 1, 4 ), N, FORM( 1, 1, IQ ), N )
      DONE = xMAGNITUDE( N, N, FORM( 1, 1, IQ ), N ).LE.SAFE_RANGE
      FLOOR = SCALE( MAX( ABS( VALUES( 1 ) ), ABS( VALUES( N ) ) ),
     $               -SUSPECT_GROWTH )
      DONE = DONE .AND. ALL( ABS( VALUES ).GT.FLOOR )
      IF( .NOT.DONE ) RETURN
*
      IF( PENCIL ) THEN
         NOTES( INEXACT ) = 1
      ELSE IF( .NOT.xNEARLY_HERMITIAN( N, FORM, 0.0D0, WORK ) ) THEN
         NOTES( INEXACT ) = 1
      END IF
      CALL xLASET( 'F', N, N, ZERO, ZERO, FORM, N )
      DO I = 1, N
         FORM( I, I, 1 ) = VALUES( I )
      END DO
      IF( PENCIL ) THEN
         NOTES( SKEWNESS ) = MAX( 0, NOTES( SIZE_OF( 2 ) ) +
     $                    2*xMAGNITUDE( N, N, FORM( 1, 1, IQ ), N ) )
         CALL xLASET( 'F', N, N, ZERO, UNIT, FORM( 1, 1, 2 ), N )
      END IF
      NOTES( AT_Z ) = IQ
      NOTES( SHORTCUTS ) = TRY_HERMITIAN
      END
