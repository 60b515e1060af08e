#include "schur.h"
      SUBROUTINE xSCHUR( N, A, Q, LD, WORK, LWORK, INFO )
*
*     The Schur form  A := Q' A Q,  as xGEES defines it: Q is unitary, and A
*     becomes upper triangular but, for real data, for 2 x 2 blocks that have
*     equal diagonal entries and complex eigenvalues.  INFO > 0 if neither our
*     QR iteration nor LAPACK's converges, or if A is not finite.
*
*     Workspace: the eigenvalues, the permutation, a FREE part, and the packed
*     copies of xHESSENBERG_QR.  LWORK = -1 returns the sum, which grows with N,
*     in WORK( 1 ).  INFO = -9 if LWORK is less.
*     Cost: about 25 N**3 for small N, and half of that at N = 1000.
*
      IMPLICIT NONE
      INTEGER            N, LD, LWORK, INFO
      SCALAR             A( LD, * ), Q( LD, * ), WORK( * )
*
      DOUBLE PRECISION   SMALL, BIG
      PARAMETER          ( SMALL = 2.0D0**( -450 ), BIG = 2.0D0**450 )
      INTEGER            COPY, FREE, HI, I, IGNORED, LO, M, NEEDED,
     $                   ORDER, REST, QR_SPACE
      DOUBLE PRECISION   FACTOR, LARGEST, xLARGEST
*
      FREE = 2*N
      IF( N.GT.UNBLOCKED ) FREE = MAX( 16000, QR_SPACE( N ) )
      NEEDED = CHASE_LD*( N+4 )
      IF( N.GT.SMALL_QR ) NEEDED = CHASE_LD*WINDOW_WIDTH
      NEEDED = NEEDED + 3*N + FREE + 7
      INFO = 0
      IF( LWORK.EQ.-1 ) THEN
         WORK( 1 ) = NEEDED
         RETURN
      END IF
      IF( LWORK.LT.NEEDED ) INFO = -9
      IF( .NOT.xLARGEST( N, N, A, LD ).LE.HUGE( BIG ) ) INFO = 1
      IF( INFO.NE.0 .OR. N.EQ.0 ) RETURN
      ORDER = 2*N + 1
      REST = ORDER + N
*
*     Eigenvalues that a permutation isolates see no arithmetic at all:
*     only the block LO:HI is scaled and reduced. There are none if each
*     row is linked both ways to the next. Spare workspace is left alone,
*     so that the result does not depend on LWORK.
*
      LO = 1
      HI = N
      DO I = 2, N
         IF( A( I, I-1 ).EQ.ZERO .OR. A( I-1, I ).EQ.ZERO ) THEN
            CALL xGEBAL( 'P', N, A, LD, LO, HI, WORK( ORDER ), IGNORED )
            EXIT
         END IF
      END DO
      M = HI - LO + 1
      COPY = REST + FREE + TO_LINE( WORK( REST+FREE ) )
*
*     Scale by a power of two, and no further than it takes for squares
*     to stay in range, since a graded matrix needs the rest of it.
*
      LARGEST = xLARGEST( M, M, A( LO, LO ), LD )
      FACTOR = 1
      DO WHILE( LARGEST*FACTOR.GT.BIG )
         FACTOR = FACTOR / 2
      END DO
      DO WHILE( LARGEST*FACTOR.LT.SMALL .AND. LARGEST.GT.0 )
         FACTOR = FACTOR*2
      END DO
      IF( FACTOR.NE.1 ) CALL xLASCL( 'G', 0, 0, 1.0D0, FACTOR, M, M,
     $                               A( LO, LO ), LD, IGNORED )
*
      CALL START_THREADS( TEAM( M ) )
      CALL xLASET( 'A', N, N, ZERO, ONE, Q, LD )
      CALL xHESSENBERG( M, A( LO, LO ), LD, Q( LO, LO ), LD,
     $                  WORK( REST ), FREE, WORK( COPY ) )
      CALL xHESSENBERG_QR( M, A( LO, LO ), LD, Q( LO, LO ), LD, WORK,
     $           WORK( N+1 ), WORK( REST ), WORK( COPY ), INFO )
      CALL STOP_THREADS
      IF( INFO.NE.0 ) RETURN
*
      IF( FACTOR.NE.1 ) CALL xLASCL( 'G', 0, 0, FACTOR, 1.0D0, M, M,
     $                               A( LO, LO ), LD, IGNORED )
      IF( M.LT.N ) THEN
         CALL xMULTIPLY_IN_PLACE( .FALSE., LO-1, M, Q( LO, LO ), LD,
     $                            A( 1, LO ), LD, WORK( REST ), FREE )
         CALL xMULTIPLY_IN_PLACE( .TRUE., N-HI, M, Q( LO, LO ), LD,
     $                            A( LO, MIN( HI+1, N ) ), LD,
     $                            WORK( REST ), FREE )
         CALL xGEBAK( 'P', 'R', N, LO, HI, WORK( ORDER ), N, Q, LD,
     $                IGNORED )
      END IF
*
*     Undoing the scaling may have flushed an entry of a 2 x 2 block to zero.
*
      IF( M.LT.N .OR. FACTOR.NE.1 )
     $   CALL xSTANDARDIZE_BLOCKS( N, A, LD, Q, LD, WORK, WORK( N+1 ) )
      END
