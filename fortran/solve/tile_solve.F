#include "mateq.h"
      SUBROUTINE xTILE_SOLVE( M, N, HERMITIAN, LEFT, RIGHT, WEIGHT, L,
     $                        LDL, KL, R, LDR, KR, X, LDX, W, LDW, BIG,
     $                        SHIFT, MP, NP, XP, LP, RP, LB, RB )
*
*     Solves one M x N tile of the equation of xBARTELS_STEWART,
*
*         sum over K of  Lk ( Wk + wk X Rk' )  =  2**(-SHIFT) C.
*
*     X overwrites C.  On entry Wk = W( :, :, K ) holds what the tiles
*     to the right contribute; on exit it holds the whole bracket, which
*     is what the tiles above need.  SHIFT >= 0 keeps X below BIG, and
*     applies to W as well.  If the tile is HERMITIAN, only its upper half is
*     solved for, and the blocks below are mirrored as they are reached.
*
*     Columns are taken two at a time, from the last.  The loops over I
*     are the vectorised ones.
*
*     Workspace: XP, LP, RP, LB and RB, best aligned to cache lines.
*     MP >= M and NP >= N are multiples of eight, at most TILE_MAX.
*
      IMPLICIT NONE
      LOGICAL            HERMITIAN
      INTEGER            M, N, LEFT( 2 ), RIGHT( 2 ), LDL, LDR, LDX,
     $                   KL, KR, LDW, SHIFT, MP, NP
      DOUBLE PRECISION   WEIGHT( 2 ), BIG
      SCALAR             L( LDL, LDL, * ), R( LDR, LDR, * ),
     $                   X( LDX, * ), W( LDW, NP, 2 ), XP( MP, NP+3 ),
     $                   LP( MP, MP, 2 ), RP( NP, NP+3, 2 ),
     $                   LB( 2, 2, 2, MP ), RB( 2, 2, 2, NP )
*
      INTEGER            I, IB, I1, I2, J, JB, J1, J2, K, LAST, MB, NB,
     $                   MV, P, STEP, LEDGE( TILE_MAX ),
     $                   REDGE( TILE_MAX )
      DOUBLE PRECISION   UNIT( 2 )
      SCALAR             Y( 2, 2 ), U( 2, 2 ), C( TILE_MAX, 2 ),
     $                   V( TILE_MAX, 2, 2 )
      DATA               UNIT / 1.0D0, 1.0D0 /
*
      SHIFT = 0
      CALL xTILE_BLOCKS( M, LEFT, UNIT, L, LDL, MB, LEDGE, LB )
      CALL xTILE_BLOCKS( N, RIGHT, WEIGHT, R, LDR, NB, REDGE, RB )
*
*     Packed copies, padded with zeros to whole vectors and to groups of
*     four columns.  Fetching them in one go hides the wait for memory.
*
      MV = 8*( ( M+7 ) / 8 )
      DO J = 1, N + 3
         DO I = 1, MV
            XP( I, J ) = ZERO
            IF( I.LE.M .AND. J.LE.N ) XP( I, J ) = X( I, J )
         END DO
      END DO
      DO K = 1, 2
         IF( LEFT( K ).EQ.0 .OR. KL.EQ.0 ) CYCLE
         DO J = 1, M
            DO I = J, 8*( ( J+7 ) / 8 )
               LP( I, J, K ) = ZERO
            END DO
            DO I = 1, J - 1
               LP( I, J, K ) = L( I, J, LEFT( K ) )
            END DO
         END DO
      END DO
      DO K = 1, 2
         IF( RIGHT( K ).EQ.0 .OR. KR.EQ.0 ) CYCLE
         DO J = 1, N + 3
            DO I = 1, MIN( J - 1, N )
               RP( I, J, K ) = ZERO
               IF( J.LE.N ) RP( I, J, K ) = WEIGHT( K )*
     $                                    CONJ( R( I, J, RIGHT( K ) ) )
            END DO
         END DO
      END DO
      DO I = M + 1, MV
         DO P = 1, 2
            V( I, P, 1 ) = ZERO
            V( I, P, 2 ) = ZERO
         END DO
      END DO
*
      DO JB = NB, 1, -1
         J1 = REDGE( JB )
         J2 = REDGE( JB+1 ) - 1
         DO I = 1, MV
            C( I, 1 ) = XP( I, J1 )
            C( I, 2 ) = XP( I, J2 )
         END DO
*
*        V := these columns of the brackets, as far as X is known.  A
*        single column is carried twice, like its block of R.
*
         DO K = 1, 2
            DO I = 1, M
               V( I, 1, K ) = W( I, J1, K )
               V( I, 2, K ) = W( I, J2, K )
            END DO
            IF( RIGHT( K ).EQ.0 ) CYCLE
            DO J = J2 + 1, MIN( N, J2 + KR ), 4
               DO I = 1, MV
                  DO P = 0, 3
                     V( I, 1, K ) = V( I, 1, K ) +
     $                              XP( I, J+P )*RP( J1, J+P, K )
                     V( I, 2, K ) = V( I, 2, K ) +
     $                              XP( I, J+P )*RP( J2, J+P, K )
                  END DO
               END DO
            END DO
         END DO
*
*        Back substitution, from the bottom.
*
         DO IB = MB, 1, -1
            I1 = LEDGE( IB )
            I2 = LEDGE( IB+1 ) - 1
            IF( HERMITIAN .AND. IB.GT.JB ) THEN
               Y( 1, 1 ) = CONJ( XP( J1, I1 ) )
               Y( 2, 1 ) = CONJ( XP( J1, I2 ) )
               Y( 1, 2 ) = CONJ( XP( J2, I1 ) )
               Y( 2, 2 ) = CONJ( XP( J2, I2 ) )
               STEP = 0
            ELSE
               DO P = 1, 2
                  Y( 1, P ) = C( I1, P )
                  Y( 2, P ) = C( I2, P )
                  DO K = 1, 2
                     DO I = 1, 2
                        Y( I, P ) = Y( I, P )
     $                              - LB( I, 1, K, IB )*V( I1, P, K )
     $                              - LB( I, 2, K, IB )*V( I2, P, K )
                     END DO
                  END DO
               END DO
               CALL xBLOCK_SOLVE( LB( 1, 1, 1, IB ), RB( 1, 1, 1, JB ),
     $                            Y, BIG, STEP )
            END IF
            IF( HERMITIAN .AND. IB.EQ.JB ) THEN
               Y( 1, 1 ) = DBLE( Y( 1, 1 ) )
               Y( 2, 2 ) = DBLE( Y( 2, 2 ) )
               Y( 1, 2 ) = ( Y( 1, 2 ) + CONJ( Y( 2, 1 ) ) )*0.5D0
               Y( 2, 1 ) = CONJ( Y( 1, 2 ) )
            END IF
            IF( STEP.GT.0 ) THEN
               SHIFT = SHIFT + STEP
               CALL xSHIFT( M, N, XP, MP, -STEP )
               CALL xSHIFT( M, N, W, LDW, -STEP )
               CALL xSHIFT( M, N, W( 1, 1, 2 ), LDW, -STEP )
               CALL xSHIFT( M, 2, C, TILE_MAX, -STEP )
               CALL xSHIFT( M, 4, V, TILE_MAX, -STEP )
            END IF
            XP( I2, J2 ) = Y( 2, 2 )
            XP( I1, J2 ) = Y( 1, 2 )
            XP( I2, J1 ) = Y( 2, 1 )
            XP( I1, J1 ) = Y( 1, 1 )
*
*           Rows from I1 on are spent, so the update may run on to the
*           end of a vector.
*
            LAST = I1
            IF( HERMITIAN ) LAST = MIN( I1, J2 + 1 )
            LAST = 8*( ( LAST+6 ) / 8 )
            IF( KL.EQ.0 ) LAST = 0
            DO K = 1, 2
               IF( LEFT( K ).GT.0 ) THEN
                  DO P = 1, 2
                     U( 1, P ) = V( I1, P, K )
     $                         + Y( 1, 1 )*CONJ( RB( P, 1, K, JB ) )
     $                         + Y( 1, 2 )*CONJ( RB( P, 2, K, JB ) )
                     U( 2, P ) = V( I2, P, K )
     $                         + Y( 2, 1 )*CONJ( RB( P, 1, K, JB ) )
     $                         + Y( 2, 2 )*CONJ( RB( P, 2, K, JB ) )
                  END DO
                  W( I2, J2, K ) = U( 2, 2 )
                  W( I1, J2, K ) = U( 1, 2 )
                  W( I2, J1, K ) = U( 2, 1 )
                  W( I1, J1, K ) = U( 1, 1 )
                  IF( I1.EQ.I2 ) THEN
                     U( 2, 1 ) = ZERO
                     U( 2, 2 ) = ZERO
                  END IF
                  DO I = 1, LAST
                     DO P = 1, 2
                        C( I, P ) = C( I, P ) - LP( I, I1, K )*U( 1, P )
     $                                        - LP( I, I2, K )*U( 2, P )
                     END DO
                  END DO
               END IF
            END DO
         END DO
      END DO
      CALL xLACPY( 'F', M, N, XP, MP, X, LDX )
      END
