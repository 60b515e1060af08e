#include "field.h"
#include "schur.h"
#include "tiles.h"
      SUBROUTINE xSCHUR_FORM( N, A, LDA, Q, LDQ, WR, WI, WORK, LWORK,
     $                        INFO )
*
*     Schur form A = Q T Q' of a finite matrix, as xGEES defines it: Q is
*     unitary, and T is upper triangular but, for real data, for 2x2
*     blocks that have equal diagonal entries and complex eigenvalues.
*     T overwrites A. Its eigenvalues are returned in WR + i WI, in the
*     order of the diagonal, a positive imaginary part first.
*
*     Workspace: 3 N up to N = 48, and then N + MAX( 16000, QR_SPACE(N) );
*     after that, the packed copies of xHESSENBERG_QR, which take
*     152 ( N + 4 ) and at most 15967. With LWORK = -1 the sum, which grows with
*     N, is returned in WORK(1) and nothing else is touched.
*
*     INFO = -9: LWORK is too small.
*     INFO >  0: the QR iteration did not converge, nor did LAPACK's.
*
*     Cost: about 25 N**3 for small N, and half of that at N = 1000.
*
      IMPLICIT NONE
      INTEGER            N, LDA, LDQ, LWORK, INFO
      SCALAR             A( LDA, * ), Q( LDQ, * ), WR( * ), WI( * ),
     $                   WORK( * )
*
      DOUBLE PRECISION   SMALL, BIG
      PARAMETER          ( SMALL = 2.0D0**( -450 ), BIG = 2.0D0**450 )
      INTEGER            COPY, FREE, HI, I, IGNORED, LO, M, NEEDED,
     $                   QR_SPACE
      DOUBLE PRECISION   FACTOR, LARGEST, xLARGEST
*
      FREE = 2*N
      IF( N.GT.UNBLOCKED ) FREE = MAX( 16000, QR_SPACE( N ) )
      NEEDED = CHASE_LD*( N+4 )
      IF( N.GT.SMALL_QR ) NEEDED = CHASE_LD*WINDOW_WIDTH
      NEEDED = NEEDED + N + FREE + 7
      INFO = 0
      IF( LWORK.EQ.-1 ) THEN
         WORK( 1 ) = NEEDED
         RETURN
      END IF
      IF( LWORK.LT.NEEDED ) INFO = -9
      IF( INFO.NE.0 .OR. N.EQ.0 ) RETURN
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
            CALL xGEBAL( 'P', N, A, LDA, LO, HI, WORK, IGNORED )
            EXIT
         END IF
      END DO
      M = HI - LO + 1
      COPY = N + FREE + 1 + TO_LINE( WORK( N+FREE+1 ) )
*
*     Scale by a power of two, and no further than it takes for squares
*     to stay in range, since a graded matrix needs the rest of it.
*
      LARGEST = xLARGEST( M, M, A( LO, LO ), LDA )
      FACTOR = 1
      DO WHILE( LARGEST*FACTOR.GT.BIG )
         FACTOR = FACTOR / 2
      END DO
      DO WHILE( LARGEST*FACTOR.LT.SMALL .AND. LARGEST.GT.0 )
         FACTOR = FACTOR*2
      END DO
      IF( FACTOR.NE.1 ) CALL xLASCL( 'G', 0, 0, 1.0D0, FACTOR, M, M,
     $                               A( LO, LO ), LDA, IGNORED )
*
      CALL START_THREADS( TEAM( M ) )
      CALL xLASET( 'A', N, N, ZERO, ONE, Q, LDQ )
      CALL xHESSENBERG( M, A( LO, LO ), LDA, Q( LO, LO ), LDQ,
     $                  WORK( N+1 ), FREE, WORK( COPY ) )
      CALL xHESSENBERG_QR( M, A( LO, LO ), LDA, Q( LO, LO ), LDQ, WR,
     $                     WI, WORK( N+1 ), WORK( COPY ), INFO )
      CALL STOP_THREADS
      IF( INFO.NE.0 ) RETURN
*
      IF( FACTOR.NE.1 ) CALL xLASCL( 'G', 0, 0, FACTOR, 1.0D0, M, M,
     $                               A( LO, LO ), LDA, IGNORED )
      IF( M.LT.N ) THEN
         CALL xMULTIPLY_IN_PLACE( .FALSE., LO-1, M, Q( LO, LO ), LDQ,
     $                            A( 1, LO ), LDA, WORK( N+1 ), FREE )
         CALL xMULTIPLY_IN_PLACE( .TRUE., N-HI, M, Q( LO, LO ), LDQ,
     $                            A( LO, MIN( HI+1, N ) ), LDA,
     $                            WORK( N+1 ), FREE )
         CALL xGEBAK( 'P', 'R', N, LO, HI, WORK, N, Q, LDQ, IGNORED )
      END IF
*
*     Read the eigenvalues off the final T. Undoing the scaling may have
*     flushed an entry of a 2x2 block to zero, which this also repairs.
*
      IF( M.LT.N .OR. FACTOR.NE.1 )
     $   CALL xSTANDARDIZE_BLOCKS( N, A, LDA, Q, LDQ, WR, WI )
      END
