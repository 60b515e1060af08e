#include "field.h"
#include "reduction.h"
#include "riccati.h"
#include "thresholds.h"
      SUBROUTINE xBALANCE_RICCATI( RICCATI, UNITS, P, STEP, IWORK )
*
*     Takes an equation to balanced UNITS, which are zero on entry.
*
*     R and E are first brought near one.  Then the sizes of the Hamiltonian
*     matrix are balanced, and the scales of each state and of its costate are
*     made reciprocal, which keeps the structure (Benner, 2001).  Of
*     B inv( R ) B' and S inv( R ) S' the diagonals are enough for that.
*
*     Workspace: P, STEP and 4 N integers.
*
      IMPLICIT NONE
#include "riccati_arguments.h"
      INTEGER            UNITS( 2*N+M ), STEP( 2*N+M ), IWORK( 2*N, 2 )
      DOUBLE PRECISION   P( 2*N, 2*N+2 )
*
      INTEGER            I, J, SIZE, xMAGNITUDE
      DOUBLE PRECISION   WEIGHT, D_LARGEST
*
      IF( HAS_E ) CALL xEQUILIBRATE( N, N, E, UNITS, IWORK )
      IF( ANY( UNITS.GE.ZERO_LINE / 4 ) ) UNITS = 0
      DO J = 1, M
         SIZE = xMAGNITUDE( 1, 1, R( J, J ), 1 )
         IF( SIZE.EQ.NO_EXPONENT )
     $      SIZE = xMAGNITUDE( M, 1, R( 1, J ), M )
         IF( SIZE.EQ.NO_EXPONENT )
     $      SIZE = 2*xMAGNITUDE( N, 1, B( 1, J ), N )
         IF( SIZE.GT.NO_EXPONENT ) UNITS( 2*N+J ) = -SIZE / 2
      END DO
      CALL xSCALE_RICCATI( RICCATI, UNITS )
*
*     A fast-sampled system has its dynamics in A - E.  E itself counts with the
*     weight of a typical pole, so that the states do not pull it apart.
*
      WEIGHT = 0
      DO J = 1, N
         DO I = 1, N
            P( I, J ) = ABS1( A( I, J ) )
            P( I, N+J ) = 0
            P( N+I, J ) = ABS1( Q( I, J ) )
         END DO
         IF( SAMPLED .AND. HAS_E ) THEN
            DO I = 1, N
               P( I, J ) = MIN( P( I, J ), ABS1( A( I, J )-E( I, J ) ) )
            END DO
         ELSE IF( SAMPLED ) THEN
            P( J, J ) = ABS1( A( J, J ) - ONE )
         END IF
         WEIGHT = WEIGHT + P( J, J ) / N
      END DO
      DO J = 1, N
         DO I = 1, N
            IF( HAS_E ) P( I, J ) = P( I, J ) + WEIGHT*ABS1( E( I, J ) )
            P( N+J, N+I ) = P( I, J )
         END DO
         DO I = 1, M
            P( J, N+J ) = P( J, N+J ) + ABS2( B( J, I ) )
            P( N+J, J ) = P( N+J, J ) + ABS2( S( J, I ) )
         END DO
      END DO
      IF( .NOT.D_LARGEST( 2*N, 2*N, P, 2*N ).LT.2.0D0**1000 ) RETURN
      CALL BALANCE_MATRIX( 2*N, .FALSE., P, IWORK, IWORK( 1, 2 ),
     $                     P( 1, 2*N+1 ) )
      STEP = 0
      DO I = 1, N
         STEP( I ) = ( IWORK( I, 1 ) - IWORK( N+I, 1 ) ) / 2
         STEP( N+I ) = -STEP( I )
      END DO
      CALL xSCALE_RICCATI( RICCATI, STEP )
      UNITS = UNITS + STEP
*
*     Where B and Q are both weak, an unstable mode has X = 2 A / B**2.  That is
*     made near one.
*
      SIZE = xMAGNITUDE( N, M, B, N )
      I = xMAGNITUDE( N, N, A, N ) / 2 - SIZE
      IF( I.LT.WORTH_NEW_UNITS / 2 .OR. SIZE.EQ.NO_EXPONENT ) RETURN
      STEP( 1:N ) = I
      STEP( N+1:2*N ) = -I
      CALL xSCALE_RICCATI( RICCATI, STEP )
      UNITS = UNITS + STEP
      END
