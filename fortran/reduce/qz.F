#include "field.h"
#include "reduction.h"
      SUBROUTINE xQZ( CLASSIC, N, A, E, Q, Z, LD, WORK, LWORK, INFO )
*
*     The generalized Schur form  A := Q' A Z,  E := Q' E Z,  by the
*     multishift QZ algorithm or, if CLASSIC or for a small order, by the
*     older one.  INFO > 0 if the iteration fails, or if the pencil is not
*     finite.  LWORK = -1 asks for the workspace, all of which is needed:
*     with its documented minimum xGGES3 can return a wrong result.
*
      IMPLICIT NONE
      LOGICAL            CLASSIC
      INTEGER            N, LD, LWORK, INFO
      SCALAR             A( LD, * ), E( LD, * ), Q( LD, * ), Z( LD, * ),
     $                   WORK( * )
*
      INTEGER            MULTISHIFT_FROM
      PARAMETER          ( MULTISHIFT_FROM = 128 )
      LOGICAL            UNUSED( 1 ), MULTISHIFT
      INTEGER            AT, REST, SORTED, xCOLUMN_SPREAD
      DOUBLE PRECISION   xLARGEST
      SCALAR             ASKED( 1 )
*
      IF( LWORK.NE.-1 ) THEN
         INFO = 1
         IF( .NOT.xLARGEST( N, N, A, LD ).LE.HUGE( 1.0D0 ) ) RETURN
         IF( .NOT.xLARGEST( N, N, E, LD ).LE.HUGE( 1.0D0 ) ) RETURN
      END IF
      AT = 6*N + 1
      REST = LWORK - 6*N
      ASKED( 1 ) = ZERO
      MULTISHIFT = N.GE.MULTISHIFT_FROM .AND. .NOT.CLASSIC
*
*     If it cannot converge, as with columns of wildly different sizes, xGGES3
*     goes on for minutes before it says so.
*
      IF( MULTISHIFT .AND. LWORK.NE.-1 ) MULTISHIFT =
     $   MAX( xCOLUMN_SPREAD( N, A, LD ), xCOLUMN_SPREAD( N, E, LD ) )
     $   .LE.SAFE_RANGE
      IF( MULTISHIFT ) CALL xGGES3( 'V', 'V', 'N', UNUSED, N, A, LD, E,
     $      LD, SORTED, WORK, WORK( N+1 ),
#ifdef COMPLEX_FIELD
     $      Q, LD, Z, LD, ASKED, -1, WORK( 2*N+1 ), UNUSED, INFO )
#else
     $      WORK( 2*N+1 ), Q, LD, Z, LD, ASKED, -1, UNUSED, INFO )
#endif
      IF( LWORK.EQ.-1 ) THEN
         WORK( 1 ) = MAX( DBLE( ASKED( 1 ) ), 64.0D0*N + 16 ) + 6*N
      ELSE IF( MULTISHIFT .AND. DBLE( ASKED( 1 ) ).LE.REST ) THEN
         CALL xGGES3( 'V', 'V', 'N', UNUSED, N, A, LD, E, LD, SORTED,
     $      WORK, WORK( N+1 ),
#ifdef COMPLEX_FIELD
     $      Q, LD, Z, LD, WORK(AT), REST, WORK( 2*N+1 ), UNUSED, INFO )
#else
     $      WORK( 2*N+1 ), Q, LD, Z, LD, WORK(AT), REST, UNUSED, INFO )
#endif
      ELSE
         CALL xGGES( 'V', 'V', 'N', UNUSED, N, A, LD, E, LD, SORTED,
     $      WORK, WORK( N+1 ),
#ifdef COMPLEX_FIELD
     $      Q, LD, Z, LD, WORK(AT), REST, WORK( 2*N+1 ), UNUSED, INFO )
#else
     $      WORK( 2*N+1 ), Q, LD, Z, LD, WORK(AT), REST, UNUSED, INFO )
#endif
      END IF
      END
