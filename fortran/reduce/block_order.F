#include "mateq.h"
      SUBROUTINE xBLOCK_ORDER( N, A, LAST, ORDER, COUNT, EDGE, IWORK )
*
*     An ORDER of the rows and columns that makes A( :, :, 1:LAST ) block
*     upper triangular, with COUNT irreducible blocks.  Block I covers
*     EDGE( I ) to EDGE( I+1 ) - 1, and keeps its own order.
*
*     The blocks are the strong components of the graph that leads from
*     J to I if A( I, J ) is not zero, found as in Tarjan (1972).
*
*     Workspace: 6 N integers.  Cost: O( N**2 ), O( N ) if A is dense.
*
      IMPLICIT NONE
      INTEGER            N, LAST, ORDER( N ), COUNT, EDGE( N+1 ),
     $                   IWORK( N, 6 )
      SCALAR             A( N, N, * )
*
*     For each node: when it was reached, the earliest node that it leads
*     back to, the last row tried, its parent, and its block.
*
      INTEGER            REACHED, LOW, TRIED, PARENT, BLOCK, STACK
      PARAMETER          ( REACHED = 1, LOW = 2, TRIED = 3, PARENT = 4,
     $                     BLOCK = 5, STACK = 6 )
      LOGICAL            CHAIN, LINKED
      INTEGER            CLOCK, I, J, LOWER, ROOT, TOP, UPPER
      LINKED( I, J ) = A( I, J, 1 ).NE.ZERO .OR. A( I, J, LAST ).NE.ZERO
*
      CHAIN = .TRUE.
      DO J = 1, N
         ORDER( J ) = J
         IWORK( J, REACHED ) = 0
         IWORK( J, BLOCK ) = 0
      END DO
      DO J = 2, N
         CHAIN = CHAIN .AND. LINKED( J, J-1 ) .AND. LINKED( J-1, J )
      END DO
      COUNT = 1
      EDGE( 1 ) = 1
      EDGE( 2 ) = N + 1
      IF( CHAIN ) RETURN
*
*     Only the band of a matrix is searched.
*
      CALL xBANDWIDTH( N, A, N, LOWER, UPPER )
      IF( LAST.EQ.2 ) LOWER = N
      IF( LAST.EQ.2 ) UPPER = N
      CLOCK = 0
      COUNT = 0
      TOP = 0
      DO ROOT = 1, N
         J = 0
         IF( IWORK( ROOT, REACHED ).EQ.0 ) J = ROOT
         IF( J.GT.0 ) IWORK( J, PARENT ) = 0
         DO WHILE( J.GT.0 )
            IF( IWORK( J, REACHED ).EQ.0 ) THEN
               CLOCK = CLOCK + 1
               IWORK( J, REACHED ) = CLOCK
               IWORK( J, LOW ) = CLOCK
               IWORK( J, TRIED ) = MAX( 0, J - UPPER - 1 )
               TOP = TOP + 1
               IWORK( TOP, STACK ) = J
            END IF
            DO I = IWORK( J, TRIED ) + 1, MIN( N, J + LOWER )
               IF( LINKED( I, J ) .AND. IWORK( I, BLOCK ).EQ.0 ) THEN
                  IF( IWORK( I, REACHED ).EQ.0 ) GO TO 10
                  IWORK( J, LOW ) = MIN( IWORK( J, LOW ),
     $                                   IWORK( I, LOW ) )
               END IF
            END DO
*
*           J is exhausted.  If it leads to no earlier node, it and all
*           above it on the stack are a block.
*
            IF( IWORK( J, LOW ).EQ.IWORK( J, REACHED ) ) THEN
               COUNT = COUNT + 1
               EDGE( COUNT+1 ) = EDGE( COUNT )
               DO WHILE( IWORK( J, BLOCK ).EQ.0 )
                  IWORK( IWORK( TOP, STACK ), BLOCK ) = COUNT
                  EDGE( COUNT+1 ) = EDGE( COUNT+1 ) + 1
                  TOP = TOP - 1
               END DO
            END IF
            J = IWORK( J, PARENT )
            GO TO 20
*
*           Descend to I, and try it again on the way back.
*
   10       IWORK( J, TRIED ) = I - 1
            IWORK( I, PARENT ) = J
            J = I
   20       CONTINUE
         END DO
      END DO
*
      IWORK( 1:COUNT, STACK ) = EDGE( 1:COUNT )
      DO J = 1, N
         I = IWORK( J, BLOCK )
         ORDER( IWORK( I, STACK ) ) = J
         IWORK( I, STACK ) = IWORK( I, STACK ) + 1
      END DO
      END
