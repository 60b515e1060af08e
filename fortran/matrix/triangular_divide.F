#include "mateq.h"
      RECURSIVE SUBROUTINE xTRIANGULAR_DIVIDE( SIDE, PART, N, K, R, LD,
     $                                         B, LDB )
*
*     B := inv( R ) B if SIDE = 'L', or B := B inv( R ), for the triangle of order
*     N in this PART of R: 'U', 'L', or '1' for the lower one with a unit diagonal.
*     B has K other lines.
*
*     R is halved until the BLAS leaves its triangles to the caller, as it does for
*     fewer than 1024 real numbers of B.  So this can run on one thread.
*
      IMPLICIT NONE
      CHARACTER          SIDE, PART
      INTEGER            N, K, LD, LDB
      SCALAR             R( LD, * ), B( LDB, * )
*
      INTEGER            SMALL, STRIP
      PARAMETER          ( SMALL = 16, STRIP = 56 / PARTS )
      LOGICAL            LEFT
      CHARACTER          DIAG, UPLO
      INTEGER            H, I, J, L, REST
*
#define LINE(I) B(MERGE(I,1,LEFT),MERGE(1,I,LEFT))
      LEFT = SIDE.EQ.'L'
      UPLO = MERGE( 'U', 'L', PART.EQ.'U' )
      DIAG = MERGE( 'U', 'N', PART.EQ.'1' )
      IF( N.LE.SMALL ) THEN
         DO I = 1, K, STRIP
            L = MIN( STRIP, K + 1 - I )
            CALL xTRSM( SIDE, UPLO, 'N', DIAG, MERGE( N, L, LEFT ),
     $                  MERGE( L, N, LEFT ), ONE, R, LD,
     $                  B( MERGE( 1, I, LEFT ), MERGE( I, 1, LEFT ) ),
     $                  LDB )
         END DO
         RETURN
      END IF
*
*     The L unknowns from I on come first, and the REST from J on wait for them.
*
      H = SMALL*( ( N + SMALL ) / ( 2*SMALL ) )
      I = MERGE( 1, H + 1, LEFT .EQV. UPLO.EQ.'L' )
      J = H + 2 - I
      L = MERGE( H, N - H, I.EQ.1 )
      REST = N - L
      CALL xTRIANGULAR_DIVIDE( SIDE, PART, L, K, R( I, I ), LD,
     $                         LINE( I ), LDB )
      IF( LEFT ) THEN
         CALL xGEMM( 'N', 'N', REST, K, L, -ONE, R( J, I ), LD,
     $               B( I, 1 ), LDB, ONE, B( J, 1 ), LDB )
      ELSE
         CALL xGEMM( 'N', 'N', K, REST, L, -ONE, B( 1, I ), LDB,
     $               R( I, J ), LD, ONE, B( 1, J ), LDB )
      END IF
      CALL xTRIANGULAR_DIVIDE( SIDE, PART, REST, K, R( J, J ), LD,
     $                         LINE( J ), LDB )
      END
