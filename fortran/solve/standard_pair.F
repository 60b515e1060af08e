#include "mateq.h"
      SUBROUTINE STANDARD_PAIR( A, B, C, D, WR, WI, CS, SN )
*
*     DLANV2: rotates the block [ A B; C D ] until it is triangular, or has
*     equal diagonal entries and complex eigenvalues.  That routine, whose
*     precautions take longer than the rotation does, is only called near a
*     double eigenvalue and near the ends of the range.
*
      IMPLICIT NONE
      DOUBLE PRECISION   A, B, C, D, WR( 2 ), WI( 2 ), CS, SN
*
      DOUBLE PRECISION   WIDE
      PARAMETER          ( WIDE = 2.0D0**300 )
      LOGICAL            PLAIN
      DOUBLE PRECISION   DISC, H, LARGER, R, Z
*
      IF( A.EQ.D .AND. SIGN( 1.0D0, C )*B.LT.0 .AND. C.NE.0 ) THEN
         CS = 1
         SN = 0
         WR( 1 ) = A
         WR( 2 ) = A
         WI( 1 ) = SQRT( ABS( B ) )*SQRT( ABS( C ) )
         WI( 2 ) = -WI( 1 )
         RETURN
      END IF
      PLAIN = MAX( ABS( A ), ABS( B ), ABS( C ), ABS( D ) ).LT.WIDE
     $        .AND. MIN( ABS( B ), ABS( C ) ).GT.1 / WIDE
      IF( PLAIN ) THEN
         H = ( A - D ) / 2
         DISC = H*H + B*C
         PLAIN = 4*ABS( DISC ).GT.H*H .AND. ABS( H ).GT.1 / WIDE
      END IF
      IF( .NOT.PLAIN ) THEN
         CALL DLANV2( A, B, C, D, WR( 1 ), WI( 1 ), WR( 2 ), WI( 2 ),
     $                CS, SN )
         RETURN
      END IF
*
*     A rotation keeps the trace, B - C and DISC.
*
      IF( DISC.GT.0 ) THEN
*        ( Z, C ) is an eigenvector.
         Z = H + SIGN( SQRT( DISC ), H )
         R = SQRT( Z*Z + C*C )
         CS = Z / R
         SN = C / R
         A = D + Z
         D = D - B*C / Z
         B = B - C
         C = 0
      ELSE
*        Twice the angle turns ( B + C, 2 H ) into ( R, 0 ).
         Z = B + C
         R = SIGN( SQRT( Z*Z + 4*H*H ), Z )
         CS = SQRT( ( 1 + Z / R ) / 2 )
         SN = -H / ( R*CS )
         LARGER = SIGN( ABS( R ) + ABS( B - C ), R ) / 2
         IF( R*( B - C ).GT.0 ) THEN
            B = LARGER
            C = DISC / LARGER
         ELSE
            B = DISC / LARGER
            C = LARGER
         END IF
         A = ( A + D ) / 2
         D = A
      END IF
      WR( 1 ) = A
      WR( 2 ) = D
      WI( 1 ) = SQRT( MAX( -DISC, 0.0D0 ) )
      WI( 2 ) = 0 - WI( 1 )
      END
