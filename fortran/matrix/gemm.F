#include "mateq.h"
      SUBROUTINE xGEMM( OPA, OPB, M, N, K, ALPHA, A, LDA, B, LDB, BETA,
     $                  C, LDC )
*
*     C := ALPHA op( A ) op( B ) + BETA C,  as in the BLAS.  A product that is
*     over before the BLAS would have packed its factors is formed here.
*
      IMPLICIT NONE
      CHARACTER          OPA, OPB
      INTEGER            M, N, K, LDA, LDB, LDC
      SCALAR             ALPHA, BETA, A( LDA, * ), B( * ), C( LDC, * )
*
      INTEGER            DEEPEST, LARGEST, ROWS
      PARAMETER          ( DEEPEST = 16, LARGEST = 600 / PARTS**2,
     $                     ROWS = 8 )
      INTEGER            ACROSS, DOWN, I, J, L, MB, TOP
      SCALAR             FACTOR, STRIP( ROWS, DEEPEST ), SUM( ROWS )
*
      IF( K.GT.DEEPEST .OR. DBLE( M )*N*K.GT.LARGEST .OR.
     $    MAX( LDB, M, N ).GT.LARGEST**2 ) THEN
         CALL xBLAS_GEMM( OPA, OPB, M, N, K, ALPHA, A, LDA, B, LDB,
     $                    BETA, C, LDC )
         RETURN
      END IF
      DOWN = MERGE( 1, LDB, OPB.EQ.'N' )
      ACROSS = MERGE( LDB, 1, OPB.EQ.'N' )
      DO TOP = 0, M - 1, ROWS
         MB = MIN( ROWS, M - TOP )
         DO L = 1, K
            IF( OPA.EQ.'N' .AND. MB.EQ.ROWS ) THEN
               DO I = 1, ROWS
                  STRIP( I, L ) = A( TOP+I, L )
               END DO
            ELSE
               DO I = 1, ROWS
                  J = TOP + MIN( I, MB )
                  IF( OPA.EQ.'N' ) THEN
                     STRIP( I, L ) = A( J, L )
                  ELSE
                     STRIP( I, L ) = MERGE( CONJ( A( L, J ) ),
     $                                      A( L, J ), OPA.EQ.'C' )
                  END IF
               END DO
            END IF
         END DO
         DO J = 1, N
            DO I = 1, ROWS
               SUM( I ) = ZERO
            END DO
*GCC$ NOVECTOR
            DO L = 1, K
               FACTOR = B( 1+( L-1 )*DOWN+( J-1 )*ACROSS )
               IF( PARTS.EQ.2 .AND. OPB.EQ.'C' ) FACTOR = CONJ( FACTOR )
*GCC$ UNROLL 4
               DO I = 1, ROWS
                  SUM( I ) = SUM( I ) + STRIP( I, L )*FACTOR
               END DO
            END DO
            IF( BETA.EQ.ZERO ) THEN
               DO I = 1, MB
                  C( TOP+I, J ) = ALPHA*SUM( I )
               END DO
            ELSE
               DO I = 1, MB
                  C( TOP+I, J ) = ALPHA*SUM( I ) + BETA*C( TOP+I, J )
               END DO
            END IF
         END DO
      END DO
      END
