#include "mateq.h"
      SUBROUTINE xSOLVE_REDUCED( M, N, DISCRETE, SIGN, HERMITIAN, FORML,
     $                           NOTESL, FORMR, NOTESR, X, SHIFT,
     $                           GROWTH, WORK )
*
*     Solves the equation that TERMS describes by the method that suits
*     its structure.  X overwrites the right side, and both stand for
*     2**SHIFT times themselves; SHIFT is updated.  GROWTH is the
*     exponent of |operator| |X| / |C|, a lower bound on the condition.
*
*     Workspace: from TILE_SPACE, which covers all three solvers.
*
      IMPLICIT NONE
      LOGICAL            DISCRETE, HERMITIAN
      INTEGER            M, N, SIGN, NOTESL( * ), NOTESR( * ), SHIFT,
     $                   GROWTH
      SCALAR             FORML( * ), FORMR( * ), X( M, N ), WORK( * )
*
      INTEGER            BEFORE, POWER, SIZE, STEP, LEFT( 2 ),
     $                   RIGHT( 2 ), xMAGNITUDE
      DOUBLE PRECISION   BIG, WEIGHT( 2 )
*
      CALL TERMS( DISCRETE, SIGN, NOTESL, NOTESR, LEFT, RIGHT, WEIGHT,
     $            POWER, SIZE, BIG )
      BEFORE = MAX( -2000, xMAGNITUDE( M, N, X, M ) )
      IF( NOTESL( STRUCTURE ).EQ.HESSENBERG ) THEN
         CALL xHESSENBERG_SCHUR( M, N, DISCRETE, WEIGHT, FORML, FORMR,
     $                           X, WORK, WORK( 2*M+1 ) )
         STEP = 0
      ELSE IF( NOTESL( STRUCTURE ).EQ.DIAGONAL .AND.
     $         NOTESR( STRUCTURE ).EQ.DIAGONAL ) THEN
*
*        Nothing is multiplied by X here, so it may come nearer overflow.
*
         BIG = 2.0D0**780
         CALL xDIAGONAL_SOLVE( M, N, LEFT, RIGHT, WEIGHT, FORML, FORMR,
     $                         X, BIG, STEP, WORK )
         IF( HERMITIAN ) CALL xHERMITIAN_PART( M, X, M )
      ELSE
         IF( M.GE.TEAM_FROM ) CALL START_THREADS( TEAM( M ) )
         CALL xBARTELS_STEWART( M, N, HERMITIAN, LEFT, RIGHT, WEIGHT,
     $                          FORML, M, NOTESL( BAND ), FORMR, N,
     $                          NOTESR( BAND ), X, M, BIG, STEP, WORK )
         IF( M.GE.TEAM_FROM ) CALL STOP_THREADS
      END IF
      SHIFT = SHIFT + STEP - POWER
      GROWTH = xMAGNITUDE( M, N, X, M ) + STEP + SIZE - BEFORE
      END
