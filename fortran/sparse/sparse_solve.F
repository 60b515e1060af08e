#include "mateq.h"
      SUBROUTINE xSPARSE_SOLVE( TRANSPOSED, N, M, FROM, TO, STARTL,
     $                          ROWL, L, DIAGL, STARTU, ROWU, U, DIAGU,
     $                          B, X, WORK )
*
*     Solves with L U, or with its plain transpose, for two sparse triangular
*     factors as xTAKE_DIAGONAL has left them.  The M right sides are the rows
*     of B.  Entry I of each goes to place FROM( I ), and entry I of a solution
*     comes from place TO( I ); places are counted from zero.
*
*     Workspace: SPARSE_WIDTH N + 7.
*
      IMPLICIT NONE
      LOGICAL            TRANSPOSED
      INTEGER            N, M, FROM( N ), TO( N ), STARTL( * ),
     $                   ROWL( * ), STARTU( * ), ROWU( * )
      SCALAR             L( * ), DIAGL( * ), U( * ), DIAGU( * ),
     $                   B( M, N ), X( M, N ), WORK( * )
*
      INTEGER            AT, C, FIRST, I, ROWS
*
      AT = TO_LINE( WORK( 1 ) )
      DO FIRST = 0, M - 1, SPARSE_WIDTH
         ROWS = MIN( SPARSE_WIDTH, M - FIRST )
         DO I = 1, N
            DO C = 1, SPARSE_WIDTH
               WORK( AT+SPARSE_WIDTH*FROM( I )+C ) =
     $            B( FIRST+MIN( C, ROWS ), I )
            END DO
         END DO
         IF( .NOT.TRANSPOSED ) CALL xSPARSE_SWEEP( .TRUE., .FALSE., N,
     $                           STARTL, ROWL, L, DIAGL, WORK( AT+1 ) )
         CALL xSPARSE_SWEEP( .FALSE., TRANSPOSED, N, STARTU, ROWU, U,
     $                       DIAGU, WORK( AT+1 ) )
         IF( TRANSPOSED ) CALL xSPARSE_SWEEP( .TRUE., .TRUE., N, STARTL,
     $                                    ROWL, L, DIAGL, WORK( AT+1 ) )
         DO I = 1, N
*GCC$ NOVECTOR
            DO C = 1, ROWS
               X( FIRST+C, I ) = WORK( AT+SPARSE_WIDTH*TO( I )+C )
            END DO
         END DO
      END DO
      END
