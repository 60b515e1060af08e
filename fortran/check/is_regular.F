#include "field.h"
#include "record.h"
#include "equation.h"
#include "thresholds.h"
#include "tiles.h"
      LOGICAL FUNCTION xIS_REGULAR( M, N, EQ, A, E, B, F, RECORDS,
     $                              CONDITION, CANCELLED, APPEALED,
     $                              SPARE, WORK, IWORK )
*
*     Whether an operator with a large CONDITION, an exponent, is
*     nonsingular to working precision, as far as its records show.
*
*     The condition does not settle that: a stiff or badly scaled equation
*     has a large one, and is solved accurately.  So the error is measured.
*     A random right side is solved for, the data are moved by a few ulps,
*     and the solution is corrected for that.  The correction holds what
*     the reduction, the rounding and the move have done to it, and must leave
*     FEWEST_BITS.  CANCELLED is that of xSCREEN.
*
*     Poor units move the eigenvalues apart, and can hide a singularity from that.
*     So beyond a condition of 1 / eps the records must also pass xCONTRACTS, unless
*     many more bits are left, and no verdict of other records is APPEALED.
*
*     Workspace: three unknowns in SPARE; 2 ( M + N ) integers, and then
*     that of xRESIDUAL and of xCORRECTION.
*
      IMPLICIT NONE
      LOGICAL            APPEALED
      INTEGER            M, N, EQ( EQ_LENGTH ), NOTESL( * ),
     $                   NOTESR( * ), CONDITION, CANCELLED,
     $                   IWORK( M+N, * )
      SCALAR             A( * ), E( * ), B( * ), F( * ), FORML( * ),
     $                   FORMR( * ), SPARE( M, N, UNKNOWNS, 3 ),
     $                   WORK( * )
*
      INTEGER            C, Y, D
      PARAMETER          ( C = 1, Y = 2, D = 3 )
      LOGICAL            MEASURED, xCONTRACTS, xCORRECTION
      INTEGER            BEFORE, DRAW, GROWTH, I, K, LEVEL, POWER,
     $                   SIZE, STATUS, LEFT( 2 ), RIGHT( 2 ),
     $                   TEST( EQ_LENGTH ), xSIZE_IN_UNITS
      DOUBLE PRECISION   BIG, WEIGHT( 2 )
*
      TEST = EQ
      IF( IS_LYAPUNOV ) TEST( AT_TASK ) = HERMITIAN_SOLUTION
      TEST( AT_STORED+4 ) = 0
      TEST( AT_STORED+5 ) = 0
*
*     The right side is random in the units of the records, and as far
*     below one as the solution will be above it.
*
      CALL TERMS( IS_DISCRETE, EQ( AT_SIGN ), NOTESL, NOTESR, LEFT,
     $            RIGHT, WEIGHT, POWER, SIZE, BIG )
      LEVEL = MAX( -900, MIN( 900, ( POWER + SIZE - CONDITION ) / 2 ) )
      CALL xRANDOM( M, N*UNKNOWNS, SPARE )
      IF( IS_LYAPUNOV ) CALL xMIRROR( M, SPARE, M )
      DO K = 1, UNKNOWNS
         CALL BALANCED_UNITS( TEST( AT_TASK ), .FALSE., K, M, N, NOTESL,
     $                        NOTESR, IWORK( 1, K ) )
         DO I = 1, M + N
            IWORK( I, K ) = -IWORK( I, K )
         END DO
         CALL xRESCALE( M, N, SPARE( 1, 1, K, C ), M, IWORK( 1, K ),
     $                  IWORK( M+1, K ), LEVEL )
         CALL BALANCED_UNITS( TEST( AT_TASK ), .TRUE., K, M, N, NOTESL,
     $                        NOTESR, IWORK( 1, K ) )
      END DO
      CALL xLACPY( 'F', M, N*UNKNOWNS, SPARE, M, SPARE( 1, 1, 1, Y ),
     $             M )
      STATUS = 0
      CALL xSUBSTITUTE( M, N, TEST, RECORDS, SPARE( 1, 1, 1, Y ),
     $                  STATUS, GROWTH, WORK, IWORK( 1, 3 ) )
*
*     One small correction may be luck, unless it is very small.  Even that may
*     be, if a pivot is only a few ulps: the move can give it that very value.
*
      BEFORE = xSIZE_IN_UNITS( M, N, UNKNOWNS, SPARE( 1, 1, 1, Y ),
     $                         IWORK )
      MEASURED = IAND( STATUS, FAILURES ).EQ.0
      DO DRAW = 1, MERGE( DRAWS, 0, MEASURED )
         CALL xRESIDUAL( M, N, TEST, A, E, B, F, SPARE,
     $      SPARE( 1, 1, UNKNOWNS, C ), FULLY, DRAW, 0,
     $      SPARE( 1, 1, 1, Y ), SPARE, .FALSE., IWORK,
     $      SPARE( 1, 1, 1, D ), WORK, IWORK( 1, 3 ) )
         MEASURED = xCORRECTION( M, N, TEST, RECORDS,
     $                        SPARE( 1, 1, 1, D ), WORK, IWORK( 1, 3 ) )
         IF( .NOT.MEASURED ) EXIT
         SIZE = xSIZE_IN_UNITS( M, N, UNKNOWNS, SPARE( 1, 1, 1, D ),
     $                          IWORK )
         xIS_REGULAR = SIZE.LE.BEFORE - FEWEST_BITS
         IF( .NOT.xIS_REGULAR ) RETURN
         IF( SIZE.LE.BEFORE-( DRAWS+1-DRAW )*FEWEST_BITS .AND.
     $       CANCELLED.LE.SUSPECT_GROWTH ) EXIT
      END DO
*
*     Rounding limits the growth in a singular equation.  Growth that
*     leaves the range of the numbers is harmless if nothing was rounded.
*
      xIS_REGULAR = MEASURED .OR.
     $              NOTESL( AT_Q ).EQ.0 .AND. NOTESR( AT_Q ).EQ.0
      IF( MEASURED .AND. CONDITION.GT.DIGITS( EPS ) .AND.
     $    ( APPEALED .OR. SIZE.GT.BEFORE-CLEAR_BITS ) )
     $   xIS_REGULAR = xCONTRACTS( M, N, TEST, A, E, B, F, RECORDS,
     $                             SPARE, WORK, IWORK )
      END
