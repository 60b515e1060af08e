#include "field.h"
#include "record.h"
#include "equation.h"
#include "thresholds.h"
#include "tiles.h"
      SUBROUTINE xWALK_STACK( EQ, COUNT, WHICH, KEPT, RECORDS, A, E, B,
     $                        F, C, H, X, WORK, REPORT, IWORK, ANY )
*
*     xWALK for COUNT equations.  Number I is made of the members
*     WHICH( 1:6, I ) of A, E, B, F, C and H, counted from zero.  If the
*     records are kept, it has the members WHICH( 7:8, I ) of those;
*     otherwise they are not referenced.  ANY has every bit that some
*     status has.  Tiny equations are first tried as linear systems.
*
*     With kept records, KEPT is what is known of the first operator, and
*     returns what is known of the last: see equation.h.
*
*     Workspace: from xWALK_SPACE.  The records that are not kept follow the
*     part that xWALK needs.
*
      IMPLICIT NONE
      INTEGER            EQ( EQ_LENGTH ), COUNT, WHICH( 8, * ),
     $                   NOTESL( * ), NOTESR( * ), KEPT( KNOWN_LENGTH ),
     $                   REPORT( REPORT_LENGTH, * ), IWORK( * ), ANY
      SCALAR             A( * ), E( * ), B( * ), F( * ), C( * ), H( * ),
     $                   FORML( * ), FORMR( * ), X( * ), WORK( * )
*
      LOGICAL            ALONE, DIRECT
      INTEGER            I, K, LEFT, M, N, P, REST, RIGHT, SLOTS,
     $                   STATUS, KNOWN( KNOWN_LENGTH ), OWN( EQ_LENGTH )
      INTEGER*8          AT, FIRST, SECOND, SIZE( 9 )
      AT( K ) = 1 + WHICH( K, I )*SIZE( K )
#define MEMBER M,N,OWN,A(AT(1)),E(AT(2)),B(AT(3)),F(AT(4)),C(AT(5)),H(AT(6))
*
      M = EQ( AT_M )
      N = EQ( AT_N )
      P = MERGE( EQ( AT_P ), N, IS_FACTOR )
      SLOTS = MERGE( 4, 2, EQ( AT_PENCILS ).NE.0 )
      DO K = 0, 1
         SIZE( 1+K ) = M*M
         SIZE( 3+K ) = N*N
         SIZE( 5+K ) = M*P
         SIZE( 7+K ) = SLOTS*INT( EQ( AT_M+K ), 8 )**2
      END DO
      SIZE( 9 ) = UNKNOWNS*INT( M, 8 )*N
*
*     IWORK holds the units, the notes that are not kept, and the rest.
*
      LEFT = 2*( M + N ) + 1
      RIGHT = LEFT + MERGE( 0, NOTES_LENGTH( M ), IS_LYAPUNOV )
      REST = RIGHT + NOTES_LENGTH( N )
      FIRST = 8*INT( EQ( AT_WORK ), 8 ) + 1
      SECOND = FIRST + MERGE( 0, 1, IS_LYAPUNOV )*SIZE( 7 )
*
      ALONE = MAX( M, N ).LT.ALONE_BELOW
      IF( ALONE ) CALL HIRE_THREADS( 1 )
      DIRECT = PARTS.EQ.1 .AND. N.LE.DIRECT_ORDER .AND.
     $         MAY_BE_HERMITIAN .AND. EQ( AT_REFINE ).NE.ALWAYS .AND.
     $         EQ( AT_KEPT ).EQ.0
#ifndef COMPLEX_FIELD
      IF( DIRECT ) CALL DIRECT_STACK( N, EQ, COUNT, WHICH, A, E, C, X,
     $                                REPORT, WORK )
#endif
      KNOWN = KEPT
      ANY = 0
      DO I = 1, COUNT
         IF( DIRECT ) THEN
            IF( REPORT( AT_STATUS, I ).NE.UNSOLVED ) CYCLE
         END IF
         DO K = 7, 8
            IF( WHICH( K, I ).NE.WHICH( K, MAX( 1, I-1 ) ) )
     $         KNOWN( CONDITION_IS ) = -1
         END DO
         OWN = EQ
         CALL xINSPECT( M, N, OWN, C( AT( 5 ) ), H( AT( 6 ) ), STATUS,
     $                  WORK )
         IF( STATUS.NE.0 ) THEN
            CALL CLEAR( REPORT_LENGTH, REPORT( 1, I ) )
            REPORT( AT_STATUS, I ) = STATUS
         ELSE IF( EQ( AT_KEPT ).NE.0 ) THEN
            CALL xWALK( MEMBER, FORML( AT( 7 ) ), NOTESL( 1+
     $                  WHICH( 7, I )*INT( NOTES_LENGTH( M ), 8 ) ),
     $                  FORMR( AT( 8 ) ), NOTESR( 1+
     $                  WHICH( 8, I )*INT( NOTES_LENGTH( N ), 8 ) ),
     $                  KNOWN, X( 1+( I-1 )*SIZE( 9 ) ), REPORT( 1, I ),
     $                  IWORK, WORK, IWORK( REST ) )
         ELSE
            CALL xWALK( MEMBER, WORK( FIRST ), IWORK( LEFT ),
     $                  WORK( SECOND ), IWORK( RIGHT ), KNOWN,
     $                  X( 1+( I-1 )*SIZE( 9 ) ), REPORT( 1, I ), IWORK,
     $                  WORK, IWORK( REST ) )
         END IF
         ANY = IOR( ANY, REPORT( AT_STATUS, I ) )
      END DO
      IF( ALONE ) CALL DISMISS_THREADS
      IF( EQ( AT_KEPT ).NE.0 ) KEPT = KNOWN
      END
