#include "symbols.h"
      LOGICAL FUNCTION FINITE_FORM( BASES, N, A, LDA, E, LDE, Q, LDQ, Z,
     $                              LDZ )
*
*     Whether a generalized Schur form that is given to DGLP or DGLPHM is
*     finite where they read it.  Q and Z count only if BASES.
*
      IMPLICIT NONE
      LOGICAL            BASES
      INTEGER            N, LDA, LDE, LDQ, LDZ
      DOUBLE PRECISION   A( * ), E( * ), Q( * ), Z( * )
*
      LOGICAL            FINITE, FINITE_BAND
*
      FINITE = FINITE_BAND( N, N, 1, N, A, LDA )
      IF( FINITE ) FINITE = FINITE_BAND( N, N, 0, N, E, LDE )
      IF( FINITE .AND. BASES ) THEN
         FINITE = FINITE_BAND( N, N, N, N, Q, LDQ )
         IF( FINITE ) FINITE = FINITE_BAND( N, N, N, N, Z, LDZ )
      END IF
      FINITE_FORM = FINITE
      END
