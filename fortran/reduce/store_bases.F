#include "mateq.h"
      SUBROUTINE xSTORE_BASES( N, PENCIL, FORM, NOTES )
*
*     Gives Q and Z their places in a record where they are identities,
*     so that they can take up rotations.  PENCIL tells whether FORM has
*     the layout of one.
*
      IMPLICIT NONE
      LOGICAL            PENCIL
      INTEGER            N, NOTES( * )
      SCALAR             FORM( N, N, * )
*
      INTEGER            K
*
      IF( NOTES( AT_Q ).NE.0 ) RETURN
      NOTES( AT_Q ) = MERGE( 3, 2, PENCIL )
      NOTES( AT_Z ) = NOTES( AT_Q ) + NOTES( AT_T ) / 2
      DO K = NOTES( AT_Q ), NOTES( AT_Z )
         CALL xLASET( 'F', N, N, ZERO, ONE, FORM( 1, 1, K ), N )
      END DO
      END
