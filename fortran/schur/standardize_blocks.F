#include "mateq.h"
      SUBROUTINE xSTANDARDIZE_BLOCKS( N, T, LDT, Q, LDQ, WR, WI )
*
*     Rotates each 2x2 diagonal block of the quasi-triangular T until
*     it is triangular, or has equal diagonal entries and a complex
*     pair of eigenvalues. Q is multiplied by the rotations, and the
*     eigenvalues of T are returned in WR + i WI. A complex block always
*     becomes triangular, and WI is zero. Cost: O(N**2).
*
      IMPLICIT NONE
      INTEGER            N, LDT, LDQ
      SCALAR             T( LDT, * ), Q( LDQ, * ), WR( * ), WI( * )
*
      INTEGER            K
      DOUBLE PRECISION   C
      SCALAR             S
#ifdef COMPLEX_FIELD
      DOUBLE PRECISION   UNIT
      SCALAR             BOTH, HALF_GAP, R, Z
#endif
*
      DO K = 1, N
         WR( K ) = T( K, K )
         WI( K ) = 0
      END DO
      DO K = 1, N - 1
         IF( T( K+1, K ).EQ.ZERO ) CYCLE
#ifdef COMPLEX_FIELD
*
*        ( Z, T( K+1, K ) ) is an eigenvector, where Z is the larger root of
*        Z**2 - 2 HALF_GAP Z - BOTH**2.
*
         HALF_GAP = ( T( K, K )-T( K+1, K+1 ) ) / 2
         BOTH = SQRT( T( K, K+1 ) )*SQRT( T( K+1, K ) )
         UNIT = MAX( ABS1( HALF_GAP ), ABS1( BOTH ), TINY( UNIT ) )
         Z = SQRT( ( HALF_GAP / UNIT )**2+( BOTH / UNIT )**2 )
         IF( DBLE( CONJ( HALF_GAP / UNIT )*Z ).LT.0 ) Z = -Z
         Z = HALF_GAP + UNIT*Z
         CALL xLARTG( Z, T( K+1, K ), C, S, R )
         WR( K ) = T( K+1, K+1 ) + Z
         IF( Z.NE.ZERO ) WR( K+1 ) = WR( K+1 ) - BOTH*( BOTH / Z )
         T( K, K+1 ) = C*( C*T( K, K+1 )-2*HALF_GAP*S ) -
     $                 S*( S*T( K+1, K ) )
         T( K, K ) = WR( K )
         T( K+1, K ) = 0
         T( K+1, K+1 ) = WR( K+1 )
#else
         CALL STANDARD_PAIR( T( K, K ), T( K, K+1 ), T( K+1, K ),
     $                       T( K+1, K+1 ), WR( K ), WI( K ), C, S )
#endif
         IF( C.EQ.1 .AND. S.EQ.ZERO ) CYCLE
         IF( K+1.LT.N ) CALL xROT( N-K-1, T( K, K+2 ), LDT,
     $                             T( K+1, K+2 ), LDT, C, S )
         CALL xROT( K-1, T( 1, K ), 1, T( 1, K+1 ), 1, C, CONJ( S ) )
         CALL xROT( N, Q( 1, K ), 1, Q( 1, K+1 ), 1, C, CONJ( S ) )
      END DO
      END
