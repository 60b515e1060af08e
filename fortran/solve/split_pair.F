#include "mateq.h"
      SUBROUTINE SPLIT_PAIR( PENCIL, S, T, Q, Z )
*
*     Unitary Q and Z that make a 2 x 2 block with real entries
*     triangular: Q' S Z and, if PENCIL, Q' T Z for an upper triangular T.
*     Otherwise T and Z are not referenced, Z = Q, and S := Q' S Q.
*
*     Real rotations make T diagonal, a multiple of diag( 1, K ) with
*     |K| <= 1.  Then  F = diag( K, 1 ) S  has the eigenvectors of the
*     pencil.  One is  ( W, F21 ),  for the eigenvalue F22 + W, where W is
*     the larger root of  W**2 - ( F11 - F22 ) W - F12 F21.  It is the
*     first column of Z, and T times it that of Q.  Each step errs only
*     entry by entry, and there is no iteration that could fail.
*
      IMPLICIT NONE
      LOGICAL            PENCIL
      COMPLEX*16         S( 2, 2 ), T( 2, 2 ), Q( 2, 2 ), Z( 2, 2 )
*
      INTEGER            I, J
      DOUBLE PRECISION   C, CL, CR, D, G, H, K, SL, SR, UNIT, F( 2, 2 )
      COMPLEX*16         R, SN, W
*
      DO J = 1, 2
         DO I = 1, 2
            F( I, J ) = DBLE( S( I, J ) )
         END DO
      END DO
      K = 1
      CL = 1
      SL = 0
      IF( PENCIL ) THEN
         CALL DLASV2( DBLE( T( 1, 1 ) ), DBLE( T( 1, 2 ) ),
     $                DBLE( T( 2, 2 ) ), K, D, SR, CR, SL, CL )
         CALL DROT( 2, F( 1, 1 ), 2, F( 2, 1 ), 2, CL, SL )
         CALL DROT( 2, F( 1, 1 ), 1, F( 1, 2 ), 1, CR, SR )
         IF( D.NE.0 ) K = K / D
      END IF
*
*     W = H +- SQRT( H**2 + F12 F21 ), and G**2 = |F12 F21|.
*
      H = ( K*F( 1, 1 ) - F( 2, 2 ) ) / 2
      G = SQRT( ABS( K ) )*SQRT( ABS( F( 1, 2 ) ) )*
     $    SQRT( ABS( F( 2, 1 ) ) )
      UNIT = MAX( ABS( H ), G, TINY( G ) )
      D = ( H / UNIT )**2 + SIGN( 1.0D0, K )*SIGN( 1.0D0, F( 1, 2 ) )*
     $    SIGN( ( G / UNIT )**2, F( 2, 1 ) )
      G = UNIT*SQRT( ABS( D ) )
      W = DCMPLX( H, G )
      IF( D.GT.0 ) W = H + SIGN( G, H )
*
      CALL ZLARTG( W, DCMPLX( K*F( 2, 1 ) ), C, SN, R )
      Q( 1, 1 ) = CL*C - SL*DCONJG( SN )
      Q( 2, 1 ) = SL*C + CL*DCONJG( SN )
      Q( 1, 2 ) = -DCONJG( Q( 2, 1 ) )
      Q( 2, 2 ) = DCONJG( Q( 1, 1 ) )
      IF( PENCIL ) THEN
         CALL ZLARTG( W, DCMPLX( F( 2, 1 ) ), C, SN, R )
         Z( 1, 1 ) = CR*C - SR*DCONJG( SN )
         Z( 2, 1 ) = SR*C + CR*DCONJG( SN )
         Z( 1, 2 ) = -DCONJG( Z( 2, 1 ) )
         Z( 2, 2 ) = DCONJG( Z( 1, 1 ) )
      ELSE
         S( 1, 1 ) = F( 2, 2 ) + W
         S( 2, 1 ) = 0
         S( 1, 2 ) = C*( C*F( 1, 2 ) - 2*H*SN ) - SN*( SN*F( 2, 1 ) )
         S( 2, 2 ) = F( 1, 1 ) - W
      END IF
      END
