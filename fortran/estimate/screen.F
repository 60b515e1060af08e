#include "field.h"
#include "reduction.h"
      SUBROUTINE xSCREEN( M, N, DISCRETE, SIGN, SAME, STABLE, COUPLED,
     $                    FORML, NOTESL, FORMR, NOTESR, STATUS, PAIR,
     $                    CONDITION, CANCELLED, WORK )
*
*     Whether the equation that TERMS describes, or a COUPLED pair, can be
*     solved, whatever its right side.  STATUS is 0, or SINGULAR or
*     UNSTABLE with the PAIR of eigenvalues at fault.  The two reductions may
*     be the SAME.
*
*     CONDITION is the exponent of an estimate of the condition number that
*     errs on the high side: the size of the operator over its smallest pivot,
*     times the xAMPLIFICATION of each side.  CANCELLED is the most bits that
*     cancel in a pivot.  A Hessenberg form shows no eigenvalues, and is assumed
*     to be singular, though nothing is seen to cancel.
*
*     Workspace: 10 ( M + N ).  Cost: O( M**2 + N**2 ).
*
      IMPLICIT NONE
      LOGICAL            DISCRETE, SAME, STABLE, COUPLED
      INTEGER            M, N, SIGN, NOTESL( * ), NOTESR( * ), STATUS,
     $                   PAIR( 2 ), CONDITION, CANCELLED
      SCALAR             FORML( * ), FORMR( * )
      DOUBLE PRECISION   WORK( * )
*
      LOGICAL            REAL_PAIR
      INTEGER            EIGL, EIGR, I, MORE, NEAREST, REST, SHIFT,
     $                   SIZE, LEFT( 2 ), RIGHT( 2 ), xAMPLIFICATION
      DOUBLE PRECISION   BIG, LEAST, PIVOT, TERM, WEIGHT( 2 )
*
      STATUS = 0
      CONDITION = DIGITS( EPS )
      CANCELLED = 0
      IF( NOTESL( STRUCTURE ).EQ.HESSENBERG ) RETURN
      EIGL = 1
      EIGR = MERGE( 1, 3*M + 1, SAME )
      NEAREST = 3*( M + N ) + 1
      REST = NEAREST + 5*MAX( M, N )
*
      CALL TERMS( DISCRETE, SIGN, NOTESL, NOTESR, LEFT, RIGHT, WEIGHT,
     $            SHIFT, SIZE, BIG )
      CALL xEIGENVALUES( M, NOTESL( AT_T ).GT.0, FORML, WORK( EIGL ),
     $                   REAL_PAIR )
      IF( .NOT.SAME ) CALL xEIGENVALUES( N, NOTESR( AT_T ).GT.0, FORMR,
     $                                   WORK( EIGR ), REAL_PAIR )
*
*     A coupled pair multiplies by its right pencil, not by the adjoint.
*
      IF( COUPLED ) CALL DSCAL( N, -1.0D0, WORK( EIGR+N ), 1 )
      CALL NEAREST_PIVOTS( M, N, DISCRETE, WEIGHT, WORK( EIGL ),
     $                     WORK( EIGR ), WORK( NEAREST ) )
      CALL FIND_FAULT( M, N, DISCRETE, STABLE, WEIGHT, WORK( EIGL ),
     $                 WORK( EIGR ), WORK( NEAREST ),
     $                 SCALE( 64*EPS, SIZE ), STATUS, PAIR )
      IF( STATUS.NE.0 ) RETURN
*
      LEAST = HUGE( LEAST )
      DO I = 0, M - 1
         PIVOT = MAX( WORK( NEAREST+I ), TINY( LEAST ) )
         LEAST = MIN( LEAST, PIVOT )
         TERM = WORK( EIGL+2*M+I )*MAX( ABS( WORK( NEAREST+3*M+I ) ),
     $                                  ABS( WORK( NEAREST+4*M+I ) ) )
         CANCELLED = MAX( CANCELLED,
     $                    EXPONENT_OF( TERM ) - EXPONENT_OF( PIVOT ) )
      END DO
      MORE = xAMPLIFICATION( M, NOTESL, FORML, WORK( EIGL ),
     $                       WORK( NEAREST ), LEAST, WORK( REST ) )
      CONDITION = SIZE - EXPONENT_OF( LEAST ) + MORE
      IF( .NOT.SAME ) THEN
         IF( .NOT.DISCRETE ) CALL DSWAP( 1, WEIGHT, 1, WEIGHT( 2 ), 1 )
         CALL NEAREST_PIVOTS( N, M, DISCRETE, WEIGHT, WORK( EIGR ),
     $                        WORK( EIGL ), WORK( NEAREST ) )
         MORE = xAMPLIFICATION( N, NOTESR, FORMR, WORK( EIGR ),
     $                          WORK( NEAREST ), LEAST, WORK( REST ) )
      END IF
      CONDITION = MAX( 0, CONDITION + MORE )
      END
