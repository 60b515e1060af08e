#include "field.h"
#include "record.h"
#include "equation.h"
#include "thresholds.h"
#include "tiles.h"
      LOGICAL FUNCTION xIS_UNDETERMINED( EQUATION, RECORDS, SHIFT, X,
     $                                   XLOW, UNITS, ERROR, SPARE,
     $                                   WORK, IWORK )
*
*     Whether moving the data by a few ulps changes X + XLOW by about as
*     much as the ERROR that xREFINE has left in it, or more.
*
*     Rows and columns that are zero by cancellation stay rounding errors
*     however far X is refined.  So do those that are merely too small for
*     the reduction, but these the data determine.  The change is one
*     correction for the moved data, in the entries where it stands out from
*     the correction before it and the two after it.  The first of those may
*     repeat its noise by chance, instead of removing it.
*
*     If no digit is left in some row, a factor can only be judged
*     against its largest row, in the units of the records; those are then
*     returned as its UNITS.
*
*     Workspace: four unknowns in SPARE, and that of xREFINE.
*
      IMPLICIT NONE
#include "arguments.h"
      INTEGER            NOTESL( * ), NOTESR( * ), SHIFT, UNITS( * ),
     $                   ERROR, IWORK( * )
      SCALAR             FORML( * ), FORMR( * ), X( * ), XLOW( * ),
     $                   SPARE( M*N*UNKNOWNS, 4 ), WORK( * )
*
      INTEGER            CHANGE, OTHER, MOVED, LOW
      PARAMETER          ( CHANGE = 1, OTHER = 2, MOVED = 3, LOW = 4 )
      LOGICAL            xCORRECTION
      INTEGER            I, LARGEST, LENGTH, PASS, xSIZE_IN_UNITS
*
      xIS_UNDETERMINED = .FALSE.
      LENGTH = M*N*UNKNOWNS
      CALL xRESIDUAL( EQUATION, FULLY, 1, SHIFT, X, XLOW, .TRUE., UNITS,
     $                SPARE( 1, CHANGE ), WORK, IWORK )
      IF( .NOT.xCORRECTION( M, N, EQ, RECORDS, SPARE( 1, CHANGE ), WORK,
     $                      IWORK ) ) RETURN
      CALL xCOPY( LENGTH, X, 1, SPARE( 1, MOVED ), 1 )
      CALL xCOPY( LENGTH, XLOW, 1, SPARE( 1, LOW ), 1 )
      CALL xCOPY( LENGTH, SPARE( 1, CHANGE ), 1, SPARE( 1, OTHER ), 1 )
      DO PASS = 1, 3
         IF( PASS.LT.3 ) THEN
            CALL xADD_CORRECTION( LENGTH, SPARE( 1, OTHER ),
     $                      SPARE( 1, MOVED ), SPARE( 1, LOW ), .TRUE. )
         ELSE
            SPARE( :, MOVED ) = X( 1:LENGTH )
            SPARE( :, LOW ) = XLOW( 1:LENGTH )
         END IF
         CALL xRESIDUAL( EQUATION, FULLY, MERGE( 1, 0, PASS.LT.3 ),
     $                   SHIFT, SPARE( 1, MOVED ), SPARE( 1, LOW ),
     $                   .TRUE., UNITS, SPARE( 1, OTHER ), WORK, IWORK )
         IF( .NOT.xCORRECTION( M, N, EQ, RECORDS, SPARE( 1, OTHER ),
     $                         WORK, IWORK ) ) RETURN
         DO I = 1, LENGTH
            IF( ABS1( SPARE( I, OTHER ) )*POW2( ABOVE_NOISE( LENGTH ) )
     $          .GT.ABS1( SPARE( I, CHANGE ) ) )
     $         SPARE( I, CHANGE ) = ZERO
         END DO
      END DO
*
*     Against a ZERO_LINE any change is large, so it must be large against its
*     own entry too.  That is at most four in the UNITS.
*
      DO I = 1, LENGTH
         IF( ABS1( SPARE( I, CHANGE ) ).LT.SCALE( ABS1( X( I ) ),
     $       ERROR-ABOVE_INHERENT-3 ) ) SPARE( I, CHANGE ) = ZERO
      END DO
      xIS_UNDETERMINED = xSIZE_IN_UNITS( M, N, UNKNOWNS,
     $           SPARE( 1, CHANGE ), UNITS ).GE.ERROR - ABOVE_INHERENT
      IF( .NOT.( xIS_UNDETERMINED .AND. IS_FACTOR ) .OR.
     $    ERROR.LE.-2*MENDABLE ) RETURN
*
      CALL BALANCED_UNITS( HERMITIAN_SOLUTION, .TRUE., 1, N, N, NOTESL,
     $                     NOTESR, IWORK )
      LARGEST = ZERO_LINE
      DO I = 1, N
         LARGEST = MIN( LARGEST, UNITS( I ) - IWORK( I ) )
      END DO
      DO I = 1, 2*N
         UNITS( I ) = IWORK( I ) + LARGEST
      END DO
      END
