#include "mateq.h"
      SUBROUTINE xBARTELS_STEWART( M, N, HERMITIAN, LEFT, RIGHT, WEIGHT,
     $                             L, LDL, KL, R, LDR, KR, X, LDX, BIG,
     $                             SHIFT, WORK )
*
*     Solves the triangular equation behind every Lyapunov, Stein and
*     Sylvester equation,
*
*         w1 L1 X R1' + w2 L2 X R2' = 2**(-SHIFT) C.
*
*     Lk is L( :, :, LEFT( K ) ) and Rk is R( :, :, RIGHT( K ) ), where
*     position 1 is upper quasitriangular, position 2 upper triangular,
*     and position 0 stands for the identity.  LEFT( 1 ) = 1.  KL and KR
*     are the BAND of L and of R, as in reduction.h.
*
*     X, M x N, overwrites C.  SHIFT >= 0 keeps its entries below BIG.
*     If HERMITIAN, so are the operator and C, which is stored in full;
*     then only the lower tiles are solved for and mirrored.
*
*     Columns of tiles are taken from the right.  For each, one product
*     per term gathers in W what the solved columns contribute.  Its tiles
*     are then solved from the bottom, each updating those above it.  A team
*     does that while the next tile is being solved.
*
*     Workspace: from TILE_SPACE.  Cost: M N ( M + N ), twice that with
*     four coefficients, and half if HERMITIAN; nearly all in xGEMM.
*
      IMPLICIT NONE
      LOGICAL            HERMITIAN
      INTEGER            M, N, LEFT( 2 ), RIGHT( 2 ), KL, KR, LDL, LDR,
     $                   LDX, SHIFT
      DOUBLE PRECISION   WEIGHT( 2 ), BIG
      SCALAR             L( LDL, LDL, * ), R( LDR, LDR, * ),
     $                   X( LDX, * ), WORK( * )
*
      LOGICAL            ON_DIAGONAL
      INTEGER            BELOW, FIRST, I, I1, I2, J, J1, J2, K, MI, MT,
     $                   NJ, NT, STEP, TOP, ABOVE( ABOVE_LENGTH ),
     $                   TEAM_SIZE, xTILE_EDGE
      INTEGER            LB, LP, MP, NP, RB, RP, W, XP
      EXTERNAL           xTILE_UPDATE
*
*     Where the arrays of xTILE_SOLVE begin in WORK, and where row I of
*     the M x NP matrix W of term K does.
*
      W( I, K ) = RB + 8*NP + I - 1 + ( K - 1 )*M*NP
      MP = PACKED( M )
      NP = PACKED( N )
      XP = 1 + TO_LINE( WORK( 1 ) )
      LP = XP + MP*( NP + 3 )
      RP = LP + 2*MP*MP
      LB = RP + 2*NP*( NP + 3 )
      RB = LB + 8*MP
*
      SHIFT = 0
      MT = ( M + TILE - 1 ) / TILE
      NT = ( N + TILE - 1 ) / TILE
      DO J = NT, 1, -1
         J1 = xTILE_EDGE( N, R, LDR, NT, J )
         J2 = xTILE_EDGE( N, R, LDR, NT, J + 1 )
         NJ = J2 - J1
         BELOW = 0
         DO I = MT, 1, -1
            IF( HERMITIAN .AND. I.LT.J ) EXIT
            I1 = xTILE_EDGE( M, L, LDL, MT, I )
            I2 = xTILE_EDGE( M, L, LDL, MT, I + 1 )
            MI = I2 - I1
            TOP = MAX( 1, I2 - KL - 1 )
            IF( HERMITIAN ) TOP = MAX( TOP, J1 )
*
*           The rows of a diagonal tile are the mirror image of the
*           tiles below it, so they can be gathered only now.
*
            ON_DIAGONAL = HERMITIAN .AND. I.EQ.J
            FIRST = 1
            IF( HERMITIAN ) FIRST = J2
            IF( ON_DIAGONAL ) FIRST = J1
            IF( ON_DIAGONAL .AND. J.LT.NT ) CALL xADJOINT_COPY(
     $         N + 1 - J2, NJ, X( J2, J1 ), LDX, X( J1, J2 ), LDX )
            DO K = 1, 2
               IF( I.LT.MT .AND. .NOT.ON_DIAGONAL ) EXIT
               IF( RIGHT( K ).GT.0 .AND. J.LT.NT ) THEN
                  CALL xGEMM( 'N', 'C', I2 - FIRST, NJ,
     $                        MIN( N + 1 - J2, KR + 1 ),
     $                        AS_SCALAR( WEIGHT( K ) ), X( FIRST, J2 ),
     $                        LDX, R( J1, J2, RIGHT( K ) ), LDR, ZERO,
     $                        WORK( W( FIRST, K ) ), M )
               ELSE
                  CALL xLASET( 'F', I2 - FIRST, NJ, ZERO, ZERO,
     $                         WORK( W( FIRST, K ) ), M )
               END IF
            END DO
*
*           The tile before this one had BELOW rows.
*
            IF( BELOW.GT.0 ) THEN
               ABOVE( ABOVE_ROWS ) = I2 - TOP
               ABOVE( ABOVE_ASIDE ) = 0
               IF( TEAM_SIZE().GT.1 ) ABOVE( ABOVE_ASIDE ) =
     $            MAX( 0, I1 - TOP )
               ABOVE( ABOVE_COLUMNS ) = NJ
               ABOVE( ABOVE_DEPTH ) = BELOW
               ABOVE( ABOVE_LDW ) = M
               ABOVE( ABOVE_NP ) = NP
               CALL START_JOBS( xTILE_UPDATE, ( ABOVE( ABOVE_ASIDE )+
     $            2*ABOVE_STRIP-1 ) / ABOVE_STRIP, ABOVE, LEFT,
     $            L( TOP, I2, 1 ), LDL, WORK( W( I2, 1 ) ),
     $            X( TOP, J1 ), LDX, LDX )
            END IF
            CALL xTILE_SOLVE( MI, NJ, ON_DIAGONAL, LEFT, RIGHT, WEIGHT,
     $                        L( I1, I1, 1 ), LDL, KL, R( J1, J1, 1 ),
     $                        LDR, KR, X( I1, J1 ), LDX,
     $                        WORK( W( I1, 1 ) ), M, BIG, STEP, MP, NP,
     $                        WORK( XP ), WORK( LP ), WORK( RP ),
     $                        WORK( LB ), WORK( RB ) )
            IF( BELOW.GT.0 ) CALL FINISH_JOBS
            BELOW = MI
*
*           If the tile had to be scaled, everything else follows it.
*
            IF( STEP.GT.0 ) THEN
               SHIFT = SHIFT + STEP
               CALL xSHIFT( M, J1 - 1, X, LDX, -STEP )
               CALL xSHIFT( I1 - 1, NJ, X( 1, J1 ), LDX, -STEP )
               IF( I.LT.MT ) CALL xSHIFT( M + 1 - I2, NJ, X( I2, J1 ),
     $                                    LDX, -STEP )
               IF( J.LT.NT ) CALL xSHIFT( M, N + 1 - J2, X( 1, J2 ),
     $                                    LDX, -STEP )
               DO K = 1, 2
                  CALL xSHIFT( I1 - FIRST, NJ, WORK( W( FIRST, K ) ), M,
     $                         -STEP )
               END DO
            END IF
         END DO
      END DO
      END
