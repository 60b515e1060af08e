#include "mateq.h"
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
      INTEGER            AT, J, REST, SORTED, SIZES( 2 ), TOPS( 2 ),
     $                   xMAGNITUDE
      SCALAR             ASKED( 1 )
*
      TOPS = 0
      IF( LWORK.NE.-1 ) THEN
         INFO = 1
         TOPS = [ xMAGNITUDE( N, N, A, LD ), xMAGNITUDE( N, N, E, LD ) ]
         IF( ANY( TOPS.EQ.-NO_EXPONENT ) ) RETURN
      END IF
      AT = 6*N + 1
      REST = LWORK - 6*N
      ASKED( 1 ) = ZERO
      MULTISHIFT = N.GE.MULTISHIFT_FROM .AND. .NOT.CLASSIC
*
*     If it cannot converge, as with columns of wildly different sizes, xGGES3
*     goes on for minutes before it says so.
*
      DO J = 1, MERGE( N, 0, MULTISHIFT .AND. LWORK.NE.-1 )
         SIZES = [ xMAGNITUDE( N, 1, A( 1, J ), LD ),
     $             xMAGNITUDE( N, 1, E( 1, J ), LD ) ]
         IF( ANY( SIZES.LT.TOPS - SAFE_RANGE .AND.
     $            SIZES.NE.NO_EXPONENT ) ) MULTISHIFT = .FALSE.
      END DO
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
