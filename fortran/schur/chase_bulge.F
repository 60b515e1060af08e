#include "mateq.h"
      SUBROUTINE xCHASE_BULGE( P, KTOP, KBOT, SHIFT, H, NQ, JLAST,
     $                         PENDING, V )
*
*     Moves one double-shift bulge four steps down the diagonal of the
*     Hessenberg block KTOP:KBOT of H. Step K = P + L, L = 0..3, is a
*     similarity by the reflector
*
*        I - [ 1; V(1,L); V(2,L) ] [ V(3,L), V(4,L), V(5,L) ]
*
*     in rows and columns K:K+2, and is returned in V. It is applied to H
*     up to column JLAST, and to the NQ rows that stand above H, a multiple
*     of eight. Step KTOP creates the bulge from the shifts SHIFT(1) +
*     i SHIFT(3) and SHIFT(2) - i SHIFT(3), which for real data must be real
*     or conjugate. Steps outside KTOP:KBOT-1 do nothing. V(3,L) is real, so
*     that the reflector is Hermitian.
*
*     Step K would fill in row K+3. That is put off to the next step,
*     so that bulges can follow each other two rows apart (Karlsson,
*     Kressner and Lang). PENDING carries what is owed between calls.
*
*     The ends of the block need no cases of their own, provided that H
*     extends to row P+7 and column P+5 and is zero below the block.
*     The squares of its entries must not overflow.
*
      IMPLICIT NONE
      INTEGER            P, KTOP, KBOT, NQ, JLAST
      SCALAR             SHIFT( 3 ), H( CHASE_LD, * ), PENDING( 3 ),
     $                   V( 5, 0:3 )
*
      DOUBLE PRECISION   SMALL
      PARAMETER          ( SMALL = 2.0D0**( -960 ) )
      INTEGER            I, J, K, L, R, TOP
      SCALAR             BETA, C0, C1, C2, C3, C4, C5, S, T1, T2, T3,
     $                   V2, V3, X, Y, Z, G( 0:5, -1:5 ),
     $                   U( 0:7, 0:6 )
      DOUBLE PRECISION   SQUARES
#ifdef COMPLEX_FIELD
      DOUBLE PRECISION   LEAD, NORM, UNIT
#else
      DOUBLE PRECISION   W( 4 )
#endif
*
*     The four reflectors depend only on rows and columns P:P+5.  Each waits
*     for the one before, so that square G is kept in registers.
*
      R = NQ + P
      G( 0, -1 ) = H( R, MAX( P-1, 1 ) )
      G( 1, -1 ) = H( R+1, MAX( P-1, 1 ) )
*GCC$ UNROLL 6
      DO J = 0, 5
*GCC$ UNROLL 6
         DO I = 0, MIN( J+2, 5 )
            G( I, J ) = H( R+I, P+J )
         END DO
      END DO
*GCC$ UNROLL 4
      DO L = 0, 3
         K = P + L
         IF( K.LT.KTOP .OR. K.GE.KBOT ) THEN
            DO I = 1, 5
               V( I, L ) = 0
            END DO
            CYCLE
         ELSE IF( K.EQ.KTOP ) THEN
*           A multiple of the first column of the shift polynomial
            X = G( L, L ) - SHIFT( 1 )
            Y = G( L, L ) - SHIFT( 2 )
            S = 1 / MAX( ABS1( Y )+ABS1( SHIFT( 3 ) )+
     $          ABS1( G( L+1, L ) ), TINY( SMALL ) )
            Z = S*G( L+1, L )
            X = X*( S*Y ) + SHIFT( 3 )*( S*SHIFT( 3 ) ) + Z*G( L, L+1 )
            Y = Z*( Y+( G( L+1, L+1 )-SHIFT( 1 ) ) )
            Z = Z*G( L+2, L+1 )
         ELSE
            S = G( L+2, L+1 )
            X = G( L, L-1 )
            Y = G( L+1, L-1 )
            Z = -S*PENDING( 1 )
            G( L+2, L ) = -S*PENDING( 2 )
            G( L+2, L+1 ) = S - S*PENDING( 3 )
         END IF
*
         SQUARES = ABS2( X ) + ( ABS2( Y )+ABS2( Z ) )
#ifdef COMPLEX_FIELD
         UNIT = 1
         IF( SQUARES.LE.SMALL ) THEN
            UNIT = 2.0D0**( -600 )
            X = TIMES( 1 / UNIT, X )
            Y = TIMES( 1 / UNIT, Y )
            Z = TIMES( 1 / UNIT, Z )
            SQUARES = ABS2( X ) + ( ABS2( Y )+ABS2( Z ) )
         END IF
         NORM = SQRT( SQUARES )
         LEAD = SQRT( ABS2( X ) )
*
*        S is the phase of X.
*
         IF( ABS2( X ).GT.SMALL ) THEN
            S = TIMES( 1 / LEAD, X )
         ELSE IF( X.NE.ZERO ) THEN
            S = TIMES( 2.0D0**600, X )
            LEAD = SQRT( ABS2( S ) )
            S = TIMES( 1 / LEAD, S )
            LEAD = LEAD*2.0D0**( -600 )
         ELSE
            S = 1
         END IF
         BETA = TIMES( -NORM*UNIT, S )
         V2 = 0
         V3 = 0
         T1 = 0
         IF( NORM.GT.0 ) THEN
            S = TIMES( 1 / ( LEAD+NORM ), CONJ( S ) )
            V2 = Y*S
            V3 = Z*S
            T1 = 2 / ( 1+( ABS2( V2 )+ABS2( V3 ) ) )
         END IF
#else
         IF( SQUARES.GT.SMALL ) THEN
            BETA = -SIGN( 1.0D0, X )*SQRT( SQUARES )
            V2 = Y / ( X-BETA )
            V3 = Z / ( X-BETA )
            T1 = ( BETA-X ) / BETA
         ELSE
*           The squares may have underflowed.
            W( 1 ) = X
            W( 2 ) = Y
            W( 3 ) = Z
            CALL xLARFG( 3, W( 1 ), W( 2 ), 1, W( 4 ) )
            BETA = W( 1 )
            V2 = W( 2 )
            V3 = W( 3 )
            T1 = W( 4 )
         END IF
#endif
         T2 = TIMES( T1, CONJ( V2 ) )
         T3 = TIMES( T1, CONJ( V3 ) )
         V( 1, L ) = V2
         V( 2, L ) = V3
         V( 3, L ) = T1
         V( 4, L ) = T2
         V( 5, L ) = T3
         PENDING( 1 ) = V3*T1
         PENDING( 2 ) = V3*T2
         PENDING( 3 ) = V3*T3
*
         IF( K.GT.KTOP ) THEN
            G( L, L-1 ) = BETA
            G( L+1, L-1 ) = 0
         END IF
*GCC$ UNROLL 6
         DO J = L, 5
            S = G( L, J ) + CONJ( V2 )*G( L+1, J ) +
     $          CONJ( V3 )*G( L+2, J )
            G( L, J ) = G( L, J ) - TIMES( T1, S )
            G( L+1, J ) = G( L+1, J ) - S*CONJ( T2 )
            G( L+2, J ) = G( L+2, J ) - S*CONJ( T3 )
         END DO
*GCC$ UNROLL 6
         DO I = L + 2, 0, -1
            X = G( I, L )
            Y = G( I, L+1 )
            Z = G( I, L+2 )
            S = X + V2*Y + V3*Z
            G( I, L ) = X - TIMES( T1, S )
            G( I, L+1 ) = Y - S*T2
            G( I, L+2 ) = Z - S*T3
         END DO
      END DO
*
*     Above the square, all four reflectors in one pass over whole vectors.
*     The last of those may spoil rows P:P+6, which are written afterwards.
*
      C5 = H( R+6, P+5 )
      DO TOP = 0, R - 2, 8
*GCC$ IVDEP
*GCC$ UNROLL 4
         DO I = 1, 8
            X = H( TOP+I, P )
            Y = H( TOP+I, P+1 )
            DO L = 0, 3
               Z = H( TOP+I, P+L+2 )
               S = X + V( 2, L )*Z + V( 1, L )*Y
               H( TOP+I, P+L ) = X - TIMES( V( 3, L ), S )
               X = Y - S*V( 4, L )
               Y = Z - S*V( 5, L )
            END DO
            H( TOP+I, P+4 ) = X
            H( TOP+I, P+5 ) = Y
         END DO
      END DO
*
      IF( P.GT.KTOP ) THEN
         H( R, P-1 ) = G( 0, -1 )
         H( R+1, P-1 ) = G( 1, -1 )
      END IF
*GCC$ UNROLL 6
      DO J = 0, 5
*GCC$ UNROLL 6
         DO I = 0, MIN( J+2, 5 )
            H( R+I, P+J ) = G( I, J )
         END DO
*GCC$ UNROLL 6
         DO I = MIN( J+3, 6 ), 6
            H( R+I, P+J ) = ZERO
         END DO
      END DO
      H( R+6, P+5 ) = C5
*
*     To the right of that square, reflectors would run across the
*     vectors. Their product U runs along them: a column of H is a
*     combination of the columns of U, padded to length eight, and
*     U(:,6) selects the two rows that only ride along. UNROLL 4 keeps
*     each loop of eight whole until the compiler has vectorised it, and
*     then unrolls what is left of it for narrower vectors.
*
      IF( P+6.LE.JLAST ) THEN
         DO J = 0, 6
            DO I = 0, 7
               U( I, J ) = 0
            END DO
         END DO
         DO I = 0, 6
            U( I, I ) = 1
         END DO
         U( 7, 6 ) = 1
         DO L = 3, 0, -1
*GCC$ UNROLL 4
            DO I = 0, 7
               S = U( I, L ) + V( 1, L )*U( I, L+1 ) +
     $             V( 2, L )*U( I, L+2 )
               U( I, L ) = U( I, L ) - TIMES( V( 3, L ), S )
               U( I, L+1 ) = U( I, L+1 ) - S*V( 4, L )
               U( I, L+2 ) = U( I, L+2 ) - S*V( 5, L )
            END DO
         END DO
         DO J = P + 6, JLAST
            C0 = H( R, J )
            C1 = H( R+1, J )
            C2 = H( R+2, J )
            C3 = H( R+3, J )
            C4 = H( R+4, J )
            C5 = H( R+5, J )
*GCC$ UNROLL 4
            DO I = 0, 7
               H( R+I, J ) = TIMES( U( I, 6 ), H( R+I, J ) ) +
     $                       U( I, 0 )*C0 + U( I, 1 )*C1 +
     $                       U( I, 2 )*C2 + U( I, 3 )*C3 +
     $                       U( I, 4 )*C4 + U( I, 5 )*C5
            END DO
         END DO
      END IF
      END
