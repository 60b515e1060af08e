#include "schur.h"
      RECURSIVE SUBROUTINE xPANEL_JOB( JOB, STEP, TAU, A, Y, V, Z, S,
     $                                 SUMS )
*
*     The part of a step of xBLOCKED_HESSENBERG that goes row by row, for the
*     rows of one JOB.  The panel has J reflectors, and gains the one of v and
*     TAU.  With s = TAU V' v in S( :, 1 ),
*
*        y := TAU A v - Y s,     z := z - Z s.
*
*     If the panel goes on, its next column a, the first of A, loses
*     Y S( :, 2 ), and these rows' share of a' Z is returned in SUMS.
*
      IMPLICIT NONE
      INTEGER            JOB, STEP( STEP_LENGTH )
      SCALAR             TAU, A( * ), Y( STEP( STEP_LDW ), * ), V( * ),
     $                   Z( STEP( STEP_LDQ ), * ), S( WIDEST_PANEL, 2 ),
     $                   SUMS( WIDEST_PANEL, * )
*
      INTEGER            I, J, LDQ, LDW, M, ROWS
*
      J = STEP( STEP_J )
      M = STEP( STEP_M )
      LDQ = STEP( STEP_LDQ )
      LDW = STEP( STEP_LDW )
      I = ( JOB - 1 )*STEP( STEP_ROWS ) + 1
      ROWS = MIN( STEP( STEP_ROWS ), M + 1 - I )
      IF( TAU.NE.ZERO ) THEN
         CALL xMATVEC( ROWS, M - J, TAU, A( I ), STEP( STEP_LDA ), V,
     $                 Y( I, J+1 ) )
         CALL xMATVEC( ROWS, J, -ONE, Y( I, 1 ), LDW, S, Y( I, J+1 ) )
         CALL xMATVEC( ROWS, J, -ONE, Z( I, 1 ), LDQ, S, Z( I, J+1 ) )
      END IF
      IF( J+1.EQ.STEP( STEP_B ) ) RETURN
      CALL xMATVEC( ROWS, J + 1, -ONE, Y( I, 1 ), LDW, S( 1, 2 ),
     $              A( I ) )
      CALL xDOTS( ROWS, J + 1, A( I ), A( I ), Z( I, 1 ), LDQ,
     $            SUMS( 1, JOB ) )
      END
