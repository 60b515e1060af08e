#include "mateq.h"
      SUBROUTINE xDOTS( M, N, FIRST, V, A, LDA, S )
*
*     S( J ) := v' A( :, J )  for a finite M x N matrix, M >= 1, where v is V
*     with FIRST for its first entry.
*
*     Columns are taken in fours, so that their sums do not wait for each
*     other; the last is repeated to fill up.  Rows are taken in strips.  The
*     first of those overlaps its neighbour, where it adds zeros.
*
      IMPLICIT NONE
      INTEGER            M, N, LDA
      SCALAR             FIRST, V( M ), A( LDA, * ), S( N )
*
      INTEGER            STRIP
      PARAMETER          ( STRIP = 8 )
      INTEGER            I, J, L, ODD, TOP, COLUMN( 4 )
      SCALAR             HEAD( STRIP ), PART( STRIP, 4 ), SUM( 4 )
*
      ODD = MOD( M - 1, STRIP ) + 1
      DO I = 1, MERGE( STRIP, 0, M.GE.STRIP )
         HEAD( I ) = MERGE( CONJ( MERGE( FIRST, V( I ), I.EQ.1 ) ),
     $                      ZERO, I.LE.ODD )
      END DO
      DO J = 0, N - 1, 4
         DO L = 1, 4
            COLUMN( L ) = MIN( J+L, N )
         END DO
         IF( M.LT.STRIP ) THEN
            DO L = 1, 4
               SUM( L ) = CONJ( FIRST )*A( 1, COLUMN( L ) )
            END DO
*GCC$ NOVECTOR
            DO I = 2, M
               DO L = 1, 4
                  SUM( L ) = SUM( L ) + CONJ( V(I) )*A( I, COLUMN(L) )
               END DO
            END DO
         ELSE
*GCC$ UNROLL 4
            DO I = 1, STRIP
               DO L = 1, 4
                  PART( I, L ) = HEAD( I )*A( I, COLUMN( L ) )
               END DO
            END DO
*GCC$ NOVECTOR
            DO TOP = ODD, M - STRIP, STRIP
*GCC$ UNROLL 4
               DO I = 1, STRIP
                  DO L = 1, 4
                     PART( I, L ) = PART( I, L ) +
     $                        CONJ( V( TOP+I ) )*A( TOP+I, COLUMN( L ) )
                  END DO
               END DO
            END DO
            DO L = 1, 4
               DO I = 1, 4
                  PART( I, L ) = PART( I, L ) + PART( I+4, L )
               END DO
               SUM( L ) = ( PART( 1, L ) + PART( 3, L ) ) +
     $                    ( PART( 2, L ) + PART( 4, L ) )
            END DO
         END IF
         DO L = 1, 4
            S( COLUMN( L ) ) = SUM( L )
         END DO
      END DO
      END
