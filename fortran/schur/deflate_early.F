#include "mateq.h"
      RECURSIVE SUBROUTINE xDEFLATE_EARLY( KBOT, NW, H, LDH, LIVE,
     $                     WR, WI, T, U, WORK, COPY, INFO )
*
*     Aggressive early deflation (Braman, Byers and Mathias) in the
*     window of order NW that ends in row KBOT of the Hessenberg matrix
*     H. In the window's Schur form U T U', the subdiagonal entry to its
*     left becomes a full column, the spike. An eigenvalue at the bottom
*     of T has converged if its part of the spike is negligible.
*
*     Unless LIVE = NW, the window is overwritten by its similarity with
*     U(1:NW,1:NW), which the caller must apply to the rest of H. It is
*     then Hessenberg, and all but its first LIVE rows have split off in
*     Schur form. WR + i WI starts with the LIVE other eigenvalues of the
*     window, the nearest to convergence last.
*
*     Workspace: T, and what xHESSENBERG_QR needs for order NW in
*     COPY and in WORK, there at least 3 NW + 3. INFO is that routine's.
*     Cost: O(NW**3).
*
      IMPLICIT NONE
      INTEGER            KBOT, NW, LDH, LIVE, INFO
      SCALAR             H( LDH, * ), WR( * ), WI( * ),
     $                   T( 0:NW, 0:NW ), U( 0:NW, 0:NW ), WORK( * ),
     $                   COPY( * )
*
      INTEGER            PATIENCE
      DOUBLE PRECISION   ULP, SMALL
      PARAMETER          ( PATIENCE = 6, ULP = 2.0D0**( -52 ),
     $                   SMALL = 2.0D0**( -970 ) )
      INTEGER            FROM, I, K, LD, MISSES, NEXT, REFUSED, TO, TOP
      DOUBLE PRECISION   MODULUS
      SCALAR             SPIKE
*
      K = KBOT - NW + 1
      LD = NW + 1
      SPIKE = 0
      IF( K.GT.1 ) SPIKE = H( K, K-1 )
      CALL xLASET( 'A', LD, LD, ZERO, ZERO, T, LD )
      CALL xLASET( 'A', LD, LD, ZERO, ONE, U, LD )
      CALL xLACPY( 'A', NW, NW, H( K, K ), LDH, T( 1, 1 ), LD )
      CALL xHESSENBERG_QR( NW, T( 1, 1 ), LD, U( 1, 1 ), LD, WR, WI,
     $                     WORK, COPY, INFO )
      IF( INFO.NE.0 ) RETURN
*
*     Going upward, each block is swapped down past those that failed,
*     and tested there. The QR iteration tends to leave the converged
*     ones at the bottom, so a few misses in a row end the search; that
*     saves nearly all the swaps and loses few deflations.
*
      LIVE = NW
      NEXT = NW
      MISSES = 0
      DO WHILE( NEXT.GT.0 .AND. MISSES.LT.PATIENCE )
         FROM = NEXT
         IF( T( NEXT, NEXT-1 ).NE.ZERO ) FROM = NEXT - 1
         TOP = LIVE - ( NEXT-FROM )
         MODULUS = ABS1( WR( NEXT ) ) + ABS1( WI( NEXT ) )
         IF( MODULUS.EQ.0 ) MODULUS = ABS1( SPIKE )
         NEXT = FROM - 1
         IF( FROM.LT.TOP ) THEN
            TO = LIVE
#ifdef COMPLEX_FIELD
            CALL xTREXC( 'V', NW, T( 1, 1 ), LD, U( 1, 1 ), LD, FROM,
     $                   TO, REFUSED )
#else
            CALL xTREXC( 'V', NW, T( 1, 1 ), LD, U( 1, 1 ), LD, FROM,
     $                   TO, WORK, REFUSED )
#endif
            IF( REFUSED.NE.0 .OR. T( TOP, TOP-1 ).NE.ZERO ) EXIT
         END IF
         IF( ABS1( SPIKE )*MAX( ABS1( U( 1, TOP ) ),
     $       ABS1( U( 1, LIVE ) ) ).LE.MAX( SMALL, ULP*MODULUS ) ) THEN
            LIVE = TOP - 1
            MISSES = 0
         ELSE
            MISSES = MISSES + 1
         END IF
      END DO
      CALL xSTANDARDIZE_BLOCKS( NW, T( 1, 1 ), LD, U( 1, 1 ), LD, WR,
     $                          WI )
      IF( LIVE.EQ.NW ) RETURN
*
*     What is left of the spike goes in column 0 of T, where a
*     Hessenberg reduction folds it back into one entry.
*
      DO I = 1, LIVE
         T( I, 0 ) = SPIKE*CONJ( U( 1, I ) )
      END DO
      CALL xSMALL_HESSENBERG( LIVE+1, LD, T, LD, U, LD )
      IF( K.GT.1 ) H( K, K-1 ) = T( 1, 0 )
      CALL xLACPY( 'A', NW, NW, T( 1, 1 ), LD, H( K, K ), LDH )
      END
