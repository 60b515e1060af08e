#include "mateq.h"
      SUBROUTINE xEXTENDED_PRODUCT( M, N, K, A, ALOW, WITH_LOW, B,
     $                              POWER, SLICES, HIGH, LOW, LDC, WORK,
     $                              IWORK )
*
*     HIGH + LOW := HIGH + LOW + ( A + ALOW ) B  in about twice the
*     working precision.  A is M x K and B is K x N, both without gaps; LDC is
*     the leading dimension of HIGH and LOW.  ALOW, which is small beside A,
*     is only read if WITH_LOW.  POWER holds exponents of two that make the columns
*     of A alike.  SLICES is FULLY, or ROUGHLY if a dense product needs only
*     SLICE_BITS more than the working precision.
*
*     Workspace: EXTENDED_SPACE( MAX( M, N, K ) ), and 2 ( M + N + K ) integers.
*
      IMPLICIT NONE
      LOGICAL            WITH_LOW
      INTEGER            M, N, K, LDC, POWER( * ), SLICES, IWORK( * )
      SCALAR             A( M*K ), ALOW( * ), B( K*N ), HIGH( * ),
     $                   LOW( * ), WORK( * )
*
      INTEGER            EDGE, JOBS, KB, L, MB, NB, NONZERO, SAMPLED,
     $                   TEAM_SIZE
      EXTERNAL           DIRECT_PRODUCT
#ifdef COMPLEX_FIELD
      INTEGER            AT, I
#endif
*
*     Some sixty columns tell whether B is dense.
*
      NONZERO = 0
      SAMPLED = 0
      DO L = 0, MERGE( N - 1, -1, K.GT.DIRECT_UP_TO ), IOR( N / 60, 1 )
         NONZERO = NONZERO + COUNT( B( L*K+1:L*K+K ).NE.ZERO )
         SAMPLED = SAMPLED + K
      END DO
      IF( NONZERO.GT.SAMPLED / 4 ) THEN
         EDGE = MAX( M, N, K )
         EDGE = MAX( EDGE_OF_TILE( EDGE ), MIN( M, N, SLICE_EDGE ) )
         MB = EVENLY( M, EDGE )
         NB = EVENLY( N, EDGE )
         KB = EVENLY( K, SLICE_DEPTH )
         L = KB*MAX( 2*NB, MB ) + 1
         CALL xSLICED_PRODUCT( M, N, K, A, ALOW, WITH_LOW, B, POWER,
     $           SLICES, HIGH, LOW, LDC, MB, NB, KB, WORK, WORK( L ),
     $           WORK( L+( SLICES+1 )*MB*KB ), IWORK )
         RETURN
      END IF
      JOBS = TEAM_SIZE()
      CALL RUN_JOBS( DIRECT_PRODUCT, JOBS, JOBS,
     $               [ PARTS*M, N, K, PARTS*LDC, K, PARTS, 1 ], A, ALOW,
     $               WITH_LOW, B, HIGH, LOW )
#ifdef COMPLEX_FIELD
*
*     The imaginary part of B multiplies i A.
*
      DO L = 0, K - 1, DIRECT_UP_TO
         KB = MIN( DIRECT_UP_TO, K - L )
         AT = M*KB
         DO I = 1, AT
            WORK( I ) = A( L*M+I )*( 0.0D0, 1.0D0 )
            IF( WITH_LOW ) WORK( AT+I ) = ALOW( L*M+I )*( 0.0D0, 1.0D0 )
         END DO
         CALL RUN_JOBS( DIRECT_PRODUCT, JOBS, JOBS,
     $                  [ 2*M, N, KB, 2*LDC, K, 2, 2 ], WORK,
     $                  WORK( AT+1 ), WITH_LOW, B( L+1 ), HIGH, LOW )
      END DO
#endif
      END
