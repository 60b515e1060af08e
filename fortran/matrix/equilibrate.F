#include "mateq.h"
      SUBROUTINE xEQUILIBRATE( M, N, A, POWER, IWORK )
*
*     Exponents for the rows, POWER( 1:M ), and the columns,
*     POWER( M+1:M+N ), under which the entries of A are at most about one
*     and each row and column has one near that.  Many do so; those that
*     come out are near those that go in.  A row or column of zeros gets
*     ZERO_LINE.
*
*     A sweep takes the mean of two scalings, rows first and columns
*     first, and so keeps a Hermitian A Hermitian.
*
*     Workspace: 2 ( M + N ) integers.
*
      IMPLICIT NONE
      INTEGER            M, N, POWER( M+N ), IWORK( M+N, 2 )
      SCALAR             A( M, N )
*
      INTEGER            CLOSE, SWEEPS
      PARAMETER          ( CLOSE = 8, SWEEPS = 4 )
      INTEGER            I, SWEEP, SPAN
*
      DO SWEEP = 1, SWEEPS
         CALL xLINE_SCALES( M, N, A, M, POWER, POWER( M+1 ), IWORK,
     $                      IWORK( M+1, 1 ) )
         CALL xLINE_SCALES( M, N, A, M, IWORK, IWORK( M+1, 1 ),
     $                      IWORK( 1, 2 ), IWORK( M+1, 2 ) )
         DO I = 1, M + N
            POWER( I ) = ( IWORK( I, 1 ) + IWORK( I, 2 ) ) / 2
            IWORK( I, 1 ) = IWORK( I, 1 ) - IWORK( I, 2 )
            IF( POWER( I ).EQ.ZERO_LINE ) IWORK( I, 1 ) = IWORK( 1, 1 )
         END DO
         IF( SPAN( M, IWORK ) + SPAN( N, IWORK( M+1, 1 ) ).LE.CLOSE )
     $      RETURN
      END DO
      END
