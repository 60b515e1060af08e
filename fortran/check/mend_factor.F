#include "field.h"
#include "record.h"
#include "tiles.h"
#include "thresholds.h"
      SUBROUTINE xMEND_FACTOR( OUTER, N, U, X, XLOW, UNITS, ENOUGH,
     $                         ERROR, STATUS, SPARE, WORK, IWORK )
*
*     Turns U into the factor of X + XLOW, which is a refined U U' if
*     OUTER, and U' U otherwise, and is destroyed.  ERROR is the exponent
*     of the error of X + XLOW on entry, and of the factor's on exit, in
*     the UNITS that give X a unit diagonal.  U is left alone if its error
*     is at most 2**ENOUGH, or is too large to be mended.
*
*     A Cholesky factorization of X would lose the singular values of U
*     below sqrt( eps ).  So let G G' = V S**2 V' be the old solution in its
*     xGRADED_BASIS, W' the inverse of V, and D the correction.  Then
*     S**2 + W' D W  is graded, and is formed and factored without that loss.
*     Entries of W' D W that are only the rounding errors of D are dropped,
*     and where the pivots sink into those errors, the old S is kept.
*
*     Workspace: 3 N**2 in SPARE, 3 N + 14 integers, and that of
*     xEXTENDED_PRODUCT.  That of the factorizations is allocated.
*
      IMPLICIT NONE
      LOGICAL            OUTER
      INTEGER            N, UNITS( N ), ENOUGH, ERROR, STATUS,
     $                   IWORK( * )
      SCALAR             U( N, N ), X( N, N ), XLOW( N, N ),
     $                   SPARE( N, N, 3 ), WORK( * )
*
      INTEGER            G, V, W
      PARAMETER          ( G = 1, V = 2, W = 3 )
      INTEGER            I, INFO, J, RANK, SHIFT, SIZE, SKEW,
     $                   xMAGNITUDE
      DOUBLE PRECISION   FLOOR, LEAST
      INTEGER, ALLOCATABLE :: INTS( : )
      DOUBLE PRECISION, ALLOCATABLE :: SIGMA( : ), REALS( : )
      SCALAR, ALLOCATABLE :: ROOM( : )
*
*     X := D, in the UNITS.
*
      CALL xLOAD( MERGE( 0, ADJOINT_OF_IT, OUTER ), N, N, U, 0,
     $            SPARE( 1, 1, G ) )
      CALL CLEAR( N, IWORK )
      CALL xRESCALE( N, N, SPARE( 1, 1, G ), N, UNITS, IWORK, 0 )
      CALL xRESCALE( N, N, X, N, UNITS, UNITS, 0 )
      CALL xRESCALE( N, N, XLOW, N, UNITS, UNITS, 0 )
      CALL xLOAD( ADJOINT_OF_IT + NEGATE_IT, N, N, SPARE( 1, 1, G ), 0,
     $            SPARE( 1, 1, W ) )
      CALL xEXTENDED_PRODUCT( N, N, N, SPARE( 1, 1, G ), XLOW, .FALSE.,
     $                        SPARE( 1, 1, W ), IWORK, FULLY, X, XLOW,
     $                        N, WORK, IWORK( N+1 ) )
      CALL xAXPY( N*N, ONE, XLOW, 1, X, 1 )
      SIZE = MIN( 0, xMAGNITUDE( N, N, X, N ) )
      IF( SIZE.LE.MAX( ENOUGH, ERROR ) .OR. SIZE.GT.-MENDABLE ) THEN
         ERROR = MAX( ERROR, SIZE )
         RETURN
      END IF
*
      ALLOCATE( SIGMA( N ), INTS( 3*N ), REALS( 2*N ),
     $          ROOM( 2*QR_PANEL*N ), STAT = INFO )
      IF( INFO.NE.0 ) THEN
         STATUS = IOR( STATUS, NO_MEMORY )
         RETURN
      END IF
      CALL xGRADED_BASIS( N, SPARE( 1, 1, W ), SIGMA, SPARE( 1, 1, V ),
     $                    INTS, ROOM, REALS )
*
*     The errors of D grow with W.  It is all but never large.
*
      SKEW = MAX( 0, 2*xMAGNITUDE( N, N, SPARE( 1, 1, W ), N ) - 2 )
      IF( MAX( ERROR, SIZE - DIGITS( EPS ) )+SKEW.GE.SIZE ) THEN
         ERROR = SIZE
         RETURN
      END IF
      ERROR = MAX( ERROR, SIZE - DIGITS( EPS ) ) + SKEW
      FLOOR = N*SCALE( 1.0D0, ERROR )
*
*     X := R in  R' R = P' ( S**2 + W' D W ) P,  and V := V P.
*
      CALL xCONGRUENCE( 'C', N, SPARE( 1, 1, W ), X, XLOW )
      LEAST = MIN( FLOOR, EPS / N )
      DO J = 1, N
         DO I = 1, J
            IF( ABS( X( I, J ) ).LE.LEAST ) X( I, J ) = ZERO
         END DO
         X( J, J ) = X( J, J ) + SIGMA( J )**2
      END DO
      CALL xPSTRF( 'U', N, X, N, INTS, RANK, FLOOR, REALS, INFO )
      DO J = 1, N
         DO I = MIN( J, RANK ) + 1, N
            X( I, J ) = ZERO
         END DO
         IF( J.GT.RANK ) X( J, J ) = MIN( SIGMA( INTS( J ) ),
     $                                    SQRT( FLOOR ) )
      END DO
      CALL xPERMUTE( 'R', .TRUE., N, N, SPARE( 1, 1, V ), N, INTS,
     $               ROOM )
*
*     In reverse order, R' is the triangular factor that belongs to a
*     record with Z = V, and the inverse UNITS for its balancing.
*
      CALL xFLIP( N, X )
      DO J = 1, N
         CALL xCOPY( N, SPARE( 1, N+1-J, V ), 1, SPARE( 1, J, G ), 1 )
      END DO
      CALL BLANK_NOTES( N, IWORK )
      IWORK( AT_Z ) = G
      IWORK( BALANCED ) = 1
      DO I = 1, N
         IWORK( SCALES_AT( COLUMN_SIDE, N )+I-1 ) = -UNITS( I )
      END DO
      SHIFT = 0
      CALL xLEAVE_FACTOR( OUTER, N, SPARE, IWORK, X, U, SHIFT, STATUS,
     $                    ROOM, INTS )
      ERROR = MAX( ERROR, 1 - SOUND )
      END
