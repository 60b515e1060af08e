#include "field.h"
#include "reduction.h"
      INTEGER FUNCTION xSENSITIVITY( N, DISCRETE, SIGN, FORM, NOTES, Y,
     $                               WORK )
*
*     For the Lyapunov or Stein operator of a reduced pencil, which must be
*     in the safe range: the exponent of the factor by which the solution Y of
*     xPROBE magnifies random changes in S and T.  Y is destroyed.
*
*     An ill-conditioned factor of both S and T enters the condition of the
*     operator twice, and this number only once.  So it can rule out a
*     singular equation where the condition cannot.
*
*     Workspace: 8 RANK N, and that of xSOLVE_REDUCED.
*     Cost: a triangular solve.
*
      IMPLICIT NONE
      INTEGER            RANK
      PARAMETER          ( RANK = 4 )
      LOGICAL            DISCRETE
      INTEGER            N, SIGN, NOTES( * )
      SCALAR             FORM( N, N, 2 ), Y( N, N ),
     $                   WORK( N, RANK, 2, * )
*
*     Coefficient K changes by its size times Uk Vk', so that its term changes
*     by Uk Zk', where Zk = R Y Vk.  The other changes are their adjoints.
*
      INTEGER            U, V, YV, Z
      PARAMETER          ( U = 1, V = 2, YV = 3, Z = 4 )
      INTEGER            GROWTH, K, SHIFT, xMAGNITUDE
*
      CALL xSHIFT( N, N, Y, N, -xMAGNITUDE( N, N, Y, N ) )
      CALL xRANDOM( N, 4*RANK, WORK )
      CALL xGEMM( 'N', 'N', N, 2*RANK, N, ONE, Y, N, WORK( 1, 1, 1, V ),
     $            N, ZERO, WORK( 1, 1, 1, YV ), N )
      DO K = 1, 2
         CALL xGEMM( 'N', 'N', N, RANK, N,
     $               ONE*SCALE( 2.0D0, NOTES( SIZE_OF( K ) ) ),
     $               FORM( 1, 1, MERGE( K, 3 - K, DISCRETE ) ), N,
     $               WORK( 1, 1, K, YV ), N, ZERO, WORK( 1, 1, K, Z ),
     $               N )
      END DO
      CALL xGEMM( 'N', 'C', N, N, 2*RANK, ONE, WORK( 1, 1, 1, U ), N,
     $            WORK( 1, 1, 1, Z ), N, ZERO, Y, N )
      CALL xHERMITIAN_PART( N, Y, N )
      SHIFT = 0
      CALL xSOLVE_REDUCED( N, N, DISCRETE, SIGN, .TRUE., FORM, NOTES,
     $                     FORM, NOTES, Y, SHIFT, GROWTH, WORK )
      xSENSITIVITY = xMAGNITUDE( N, N, Y, N ) + SHIFT
      END
