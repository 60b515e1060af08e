#include "field.h"
#include "record.h"
#include "equation.h"
#include "thresholds.h"
      INTEGER FUNCTION xHESSENBERG_SIDE( M, N, EQ, A, B, NOTESL,
     $                                   NOTESR )
*
*     The side of an equation that the first attempt leaves in Hessenberg
*     form: 1, 2, or 0 for neither.  Kept records, and then the options, may have
*     settled that.  Otherwise it is the larger one that has the form already, if
*     that is allowed and pays.
*
      IMPLICIT NONE
      INTEGER            M, N, EQ( EQ_LENGTH ), NOTESL( * ), NOTESR( * )
      SCALAR             A( * ), B( * )
*
      LOGICAL            FITS( 2 ), HAS, xIS_HESSENBERG
      INTEGER            OPTION, SIDE
      HAS( SIDE, OPTION ) = IAND( EQ( AT_OPTIONS+SIDE-1 ), OPTION ).NE.0
*
      IF( EQ( AT_KEPT ).NE.0 ) THEN
         FITS( 1 ) = NOTESL( STRUCTURE ).EQ.HESSENBERG
         FITS( 2 ) = NOTESR( STRUCTURE ).EQ.HESSENBERG
      ELSE
         FITS( 1 ) = HAS( 1, STOP_AT_HESSENBERG )
         FITS( 2 ) = HAS( 2, STOP_AT_HESSENBERG )
         IF( HAS( 1, TRY_UNREDUCED ) .AND. WORTH_LEAVING( M, N ) )
     $      FITS( 1 ) = xIS_HESSENBERG( M, A )
         IF( HAS( 2, TRY_UNREDUCED ) .AND. WORTH_LEAVING( N, M ) )
     $      FITS( 2 ) = xIS_HESSENBERG( N, B )
      END IF
      xHESSENBERG_SIDE = MERGE( 1, 0, FITS( 1 ) )
      IF( FITS( 2 ) .AND. ( N.GT.M .OR. .NOT.FITS( 1 ) ) )
     $   xHESSENBERG_SIDE = 2
      END
