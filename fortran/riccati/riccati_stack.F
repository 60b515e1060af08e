#include "field.h"
#include "reduction.h"
#include "riccati.h"
      SUBROUTINE xRICCATI_STACK( N, M, KIND, REFINE, STORED, COUNT,
     $                           WHICH, A, E, B, Q, R, S, X, K, POLES,
     $                           REPORT, ANY )
*
*     xRICCATI for COUNT equations.  Number I is made of the members
*     WHICH( :, I ) of the six arrays, counted from zero.  ANY has every bit
*     that some status has.
*
      IMPLICIT NONE
      INTEGER            N, M, KIND, REFINE, STORED( 6 ), COUNT, ANY,
     $                   WHICH( 6, * ), REPORT( REPORT_LENGTH, * )
      SCALAR             A( N*N, 0:* ), E( N*N, 0:* ), B( N*M, 0:* ),
     $                   Q( N*N, 0:* ), R( M*M, 0:* ), S( N*M, 0:* ),
     $                   X( N*N, * ), K( M*N, * )
      COMPLEX*16         POLES( N, * )
*
      INTEGER            I
*
      ANY = 0
      DO I = 1, COUNT
         CALL xRICCATI( N, M, KIND, REFINE, STORED,
     $                  A( 1, WHICH( 1, I ) ), E( 1, WHICH( 2, I ) ),
     $                  B( 1, WHICH( 3, I ) ), Q( 1, WHICH( 4, I ) ),
     $                  R( 1, WHICH( 5, I ) ), S( 1, WHICH( 6, I ) ),
     $                  X( 1, I ), K( 1, I ), POLES( 1, I ),
     $                  REPORT( 1, I ) )
         ANY = MAX( ANY, REPORT( AT_STATUS, I ) )
      END DO
      END
