#include "field.h"
#include "reduction.h"
#include "riccati.h"
      SUBROUTINE xSTABLE_SUBSPACE( RICCATI, PART, X, NEAREST,
     $                             NEARNESS, STATUS )
*
*     Proposes a solution X from the ordered QZ form of the xEXTENDED_PENCIL,
*     which takes PART.
*     STATUS is 0, NO_MEMORY, NOT_REDUCED if the QZ algorithm fails, or UNSTABLE
*     if the subspace gives no finite X.
*     NEAREST is the eigenvalue next to the boundary, and NEARNESS the exponent
*     of its distance, against the size of the eigenvalues.
*
*     The N eigenvalues that lie farthest on the stable side are taken, so that
*     one on the boundary may be among them.
*
*     Cost: about 500 N**3.
*
      IMPLICIT NONE
#include "riccati_arguments.h"
      DOUBLE PRECISION   PART
      INTEGER            NEARNESS, STATUS
      SCALAR             X( N, N )
      COMPLEX*16         NEAREST
*
      LOGICAL            UNUSED
      INTEGER            I, INFO, L, LEADING, LWORK, xMAGNITUDE
      DOUBLE PRECISION   SIZE, POLE_GAP
      SCALAR             ASKED( 1 )
      LOGICAL, ALLOCATABLE :: TAKEN( : )
      INTEGER, ALLOCATABLE :: PIVOTS( : )
      DOUBLE PRECISION, ALLOCATABLE :: EIGS( :, : ), GAPS( : )
      SCALAR, ALLOCATABLE :: P( :, :, : ), FORM( :, :, : ), WORK( : )
*
      L = 2*N
      NEAREST = 0
      NEARNESS = 0
      ALLOCATE( P( M+L, MAX( L, M ), 3 ), FORM( L, L, 4 ), EIGS( L, 3 ),
     $          GAPS( L ), TAKEN( L ), PIVOTS( N ), STAT = INFO )
      IF( INFO.EQ.0 ) THEN
         CALL xEXTENDED_PENCIL( RICCATI, PART, P )
         FORM( :, :, 1:2 ) = P( M+1:, :L, 1:2 )
         CALL xQZ( .FALSE., L, FORM, FORM, FORM, FORM, L, ASKED, -1,
     $             INFO )
         LWORK = INT( DBLE( ASKED( 1 ) ) )
         ALLOCATE( WORK( LWORK ), STAT = INFO )
      END IF
      STATUS = MERGE( NOT_REDUCED, NO_MEMORY, INFO.EQ.0 )
      IF( INFO.NE.0 ) RETURN
      DO I = 1, 2
         FORM( :, :, 1:2 ) = P( M+1:, :L, 1:2 )
         CALL xQZ( I.EQ.2, L, FORM, FORM( 1, 1, 2 ), FORM( 1, 1, 3 ),
     $             FORM( 1, 1, 4 ), L, WORK, LWORK, INFO )
         IF( INFO.EQ.0 ) EXIT
      END DO
      IF( INFO.NE.0 ) RETURN
*
      STATUS = UNSTABLE
      CALL xEIGENVALUES( L, .TRUE., FORM, EIGS, UNUSED )
      SIZE = MERGE( 1.0D0, TINY( SIZE ), SAMPLED )
      DO I = 1, L
         IF( EIGS( I, 3 ).GT.0 ) THEN
            EIGS( I, 1:2 ) = EIGS( I, 1:2 ) / EIGS( I, 3 )
            IF( .NOT.SAMPLED ) SIZE = MAX( SIZE, ABS( EIGS( I, 1 ) ),
     $                                     ABS( EIGS( I, 2 ) ) )
         END IF
         GAPS( I ) = POLE_GAP( KIND, EIGS( I, 1 ), EIGS( I, 2 ),
     $                         EIGS( I, 3 ) )
      END DO
      I = MAX( 1, MINLOC( ABS( GAPS ), 1 ) )
      NEAREST = DCMPLX( EIGS( I, 1 ), EIGS( I, 2 ) )
      NEARNESS = EXPONENT_OF( ABS( GAPS( I ) ) ) - EXPONENT_OF( SIZE )
      DO I = 1, L
         TAKEN( I ) = COUNT( GAPS( :I-1 ).GE.GAPS( I ) ) +
     $                COUNT( GAPS( I: ).GT.GAPS( I ) ).LT.N
      END DO
      CALL xREORDER_FORM( .TRUE., L, TAKEN, FORM, FORM( 1, 1, 2 ),
     $                    FORM( 1, 1, 3 ), FORM( 1, 1, 4 ), LEADING,
     $                    WORK, INFO )
      IF( INFO.NE.0 ) RETURN
*
*     For the basis [ U1; U2 ],  ( E U1 )' X = U2'.
*
      CALL xADJOINT_COPY( N, N, FORM( N+1, 1, 4 ), L, X, N )
      IF( HAS_E ) THEN
         CALL xGEMM( 'C', 'C', N, N, N, ONE, FORM( 1, 1, 4 ), L, E, N,
     $               ZERO, P, N )
      ELSE
         CALL xADJOINT_COPY( N, N, FORM( 1, 1, 4 ), L, P, N )
      END IF
      CALL xGAUSS( N, N, P, X, PIVOTS, INFO )
      CALL xHERMITIAN_PART( N, X, N )
      IF( INFO.NE.0 ) RETURN
      IF( xMAGNITUDE( N, N, X, N ).NE.-NO_EXPONENT ) STATUS = 0
      END
