#include "mateq.h"
      SUBROUTINE xREORDER_FORM( PENCIL, N, SELECT, S, T, Q, Z, LEADING,
     $                          WORK, INFO )
*
*     Moves the SELECTed eigenvalues of the Schur form S, or of the PENCIL
*     ( S, T ), to its LEADING places.  Z takes up the rotations, and for a
*     PENCIL Q those from the left; otherwise T and Q are not referenced.
*     INFO = 1 if two blocks are too close to be swapped.
*
*     Workspace: 7 N + 16.
*
      IMPLICIT NONE
      INTEGER            N, LEADING, INFO
      LOGICAL            PENCIL, SELECT( N )
      SCALAR             S( N, N ), T( N, N ), Q( N, N ), Z( N, N ),
     $                   WORK( N, * )
*
      INTEGER            IWORK( 1 )
      DOUBLE PRECISION   DIF( 2 ), PL, PR
*
      IF( PENCIL ) THEN
         CALL xTGSEN( 0, .TRUE., .TRUE., SELECT, N, S, N, T, N, WORK,
#ifndef COMPLEX_FIELD
     $                WORK( 1, 3 ),
#endif
     $                WORK( 1, 2 ), Q, N, Z, N, LEADING, PL, PR, DIF,
     $                WORK( 1, 4 ), 4*N+16, IWORK, 1, INFO )
      ELSE
         CALL xTRSEN( 'N', 'V', SELECT, N, S, N, Z, N, WORK,
#ifdef COMPLEX_FIELD
     $      LEADING, PL, PR, WORK( 1, 4 ), N, INFO )
#else
     $      WORK( 1, 3 ), LEADING, PL, PR, WORK( 1, 4 ), N, IWORK, 1,
     $      INFO )
#endif
      END IF
      END
