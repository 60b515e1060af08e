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
*     below sqrt( eps ).  So let G G' be the old solution, G = V S W' its
*     SVD, and D the correction.  Then  S**2 + V' D V  is graded, and is
*     formed and factored without that loss.  Entries of V' D V that are
*     only the rounding errors of D are dropped, and where the pivots sink
*     into those errors, the old singular values are kept.
*
*     Workspace: 3 N**2 in SPARE, 3 N + 14 integers, and that of
*     xEXTENDED_PRODUCT.  That of the SVD is allocated.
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
      LOGICAL            DIVIDE
      INTEGER            I, INFO, J, LWORK, RANK, SHIFT, SIZE,
     $                   xMAGNITUDE
      DOUBLE PRECISION   FLOOR, LEAST
      SCALAR             ASKED( 1 )
      INTEGER, ALLOCATABLE :: INTS( : )
      DOUBLE PRECISION, ALLOCATABLE :: SIGMA( : ), REALS( : )
      SCALAR, ALLOCATABLE :: ROOM( : )
*
*     X := D, in the UNITS.
*
      CALL xLOAD( MERGE( 0, TRANSPOSE_IT + CONJUGATE_IT, OUTER ), N, N,
     $            U, 0, SPARE( 1, 1, G ) )
      CALL CLEAR( N, IWORK )
      CALL xRESCALE( N, N, SPARE( 1, 1, G ), N, UNITS, IWORK, 0 )
      CALL xRESCALE( N, N, X, N, UNITS, UNITS, 0 )
      CALL xRESCALE( N, N, XLOW, N, UNITS, UNITS, 0 )
      CALL xLOAD( TRANSPOSE_IT + CONJUGATE_IT + NEGATE_IT, N, N,
     $            SPARE( 1, 1, G ), 0, SPARE( 1, 1, W ) )
      CALL xEXTENDED_PRODUCT( N, N, N, SPARE( 1, 1, G ), XLOW, .FALSE.,
     $                        SPARE( 1, 1, W ), IWORK, X, XLOW, WORK,
     $                        IWORK( N+1 ) )
      CALL xAXPY( N*N, ONE, XLOW, 1, X, 1 )
      SIZE = MIN( 0, xMAGNITUDE( N, N, X, N ) )
      FLOOR = N*SCALE( 1.0D0, MAX( ERROR, SIZE - DIGITS( EPS ) ) )
      IF( SIZE.LE.MAX( ENOUGH, ERROR ) .OR. SIZE.GT.-MENDABLE ) THEN
         ERROR = MAX( ERROR, SIZE )
         RETURN
      END IF
*
      DIVIDE = 5.0D0*N*( N + 2 ).LT.HUGE( N )
      ALLOCATE( SIGMA( N ), INTS( 8*N ), REALS( 7*INT( N, 8 ) +
     $          5*( PARTS-1 )*INT( N, 8 )*N ), STAT = INFO )
      IF( INFO.EQ.0 ) THEN
         CALL xSVD( .TRUE., DIVIDE, N, SPARE( 1, 1, G ), SIGMA,
     $              SPARE( 1, 1, V ), SPARE( 1, 1, W ), ASKED, -1,
     $              REALS, INTS, INFO )
         LWORK = INT( DBLE( ASKED( 1 ) ) )
         ALLOCATE( ROOM( MAX( LWORK, 2*QR_PANEL*N ) ), STAT = INFO )
      END IF
      IF( INFO.NE.0 ) THEN
         STATUS = IOR( STATUS, NO_MEMORY )
         RETURN
      END IF
      CALL xSVD( .TRUE., DIVIDE, N, SPARE( 1, 1, G ), SIGMA,
     $           SPARE( 1, 1, V ), SPARE( 1, 1, W ), ROOM, LWORK, REALS,
     $           INTS, INFO )
      IF( INFO.NE.0 ) THEN
         ERROR = SIZE
         RETURN
      END IF
*
*     X := R in  R' R = P' ( S**2 + V' D V ) P,  and V := V P.
*
      CALL xCONGRUENCE( 'C', N, SPARE( 1, 1, V ), X, XLOW )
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
