#include "mateq.h"
      SUBROUTINE xMULTISHIFT_SWEEP( KTOP, KBOT, NB, SHIFTS, H, LDH, V,
     $                              W )
*
*     One QR sweep with NB <= 36 pairs of shifts, given as xCHASE_BULGE
*     takes them, over the block KTOP:KBOT of the Hessenberg matrix H.
*     It begins the similarity U' H U, which xAPPLY_UPDATE completes.
*
*     The bulges travel as a chain. In round R = 0, 1, ... bulge B takes
*     four steps from row 4 R + 3 - 2 B of the block. Only a window
*     around the chain is kept up to date. The reflectors are logged
*     in V, and a column of the block sees them when it enters the window.
*     The columns beyond the block do not see them here, nor does a row
*     that the window has left.
*
*     Workspace: V(5 NB ( M + 2 NB )) for a block of order M,
*     and the window W, best aligned to a cache line.
*     xREPLAY_SWEEP borrows W between two windows.
*     Cost: about 5 NB M**2.
*
      IMPLICIT NONE
      INTEGER            KTOP, KBOT, NB, LDH
      SCALAR             SHIFTS( 3, NB ), H( LDH, * ),
     $                   V( 5, 4, NB, 0:* ), W( CHASE_LD, * )
*
      INTEGER            ROUNDS, LDW
      PARAMETER          ( ROUNDS = WINDOW_ROUNDS, LDW = CHASE_LD )
      INTEGER            B, DONE, K, K0, K1, K2, LAST, M, R, R1, R2
      SCALAR             PENDING( 3, MOST_BULGES )
*
      K = KTOP - 1
      M = KBOT - K
      LAST = ( M+2*NB-4 ) / 4
      DONE = MIN( 4*ROUNDS+2, M )
      DO R1 = 0, LAST, ROUNDS
*
*        Rounds R1:R2 reach rows and columns K0+1:4*R2+6 of the block,
*        of which K1:K2 exist.
*
         R2 = MIN( R1+ROUNDS-1, LAST )
         K0 = MAX( 4*R1+1-2*NB, -2 )
         K1 = MAX( K0+1, 1 )
         K2 = MIN( 4*R2+6, M )
         IF( K2.GT.DONE )
     $      CALL xREPLAY_SWEEP( .TRUE., K2-DONE, M, H( KTOP, K+DONE+1 ),
     $                          LDH, NB, 0, R1-1, V, W )
         DONE = K2
*
         CALL xLASET( 'A', 4*R2+8-K0, 4*R2+6-K0, ZERO, ZERO, W, LDW )
         CALL xLACPY( 'A', K2-K1+1, K2-K1+1, H( K+K1, K+K1 ), LDH,
     $                W( K1-K0, K1-K0 ), LDW )
         DO R = R1, R2
            DO B = MAX( 1, ( 4*R+5-M ) / 2 ), MIN( NB, 2*R+2 )
               CALL xCHASE_BULGE( 4*R+3-2*B-K0, 1-K0, M-K0,
     $                            SHIFTS( 1, B ), W, 0, K2-K0,
     $                            PENDING( 1, B ), V( 1, 1, B, R ) )
            END DO
         END DO
         CALL xLACPY( 'A', K2-K1+1, K2-K1+1, W( K1-K0, K1-K0 ), LDW,
     $                H( K+K1, K+K1 ), LDH )
      END DO
      END
