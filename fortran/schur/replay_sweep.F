#include "mateq.h"
      SUBROUTINE xREPLAY_SWEEP( LEFT, M, N, C, LDC, NB, FIRST, LAST, V,
     $                          STRIP )
*
*     With U the product of the reflectors that xMULTISHIFT_SWEEP logged
*     in V during rounds FIRST to LAST, overwrites the N-by-M matrix C
*     by U' C if LEFT, and otherwise the M-by-N matrix C by C U.
*
*     Reflectors applied one by one take five multiply-adds a row, where
*     xGEMM with their accumulated product takes eight. They reach most
*     of its speed on a packed strip of C: a round then works within the
*     first-level cache, and four steps of a bulge within the registers,
*     which hold two columns of HELD rows.
*
*     Workspace: 32 ( 256 + 2 NB ) real numbers, best aligned to a cache line.
*     Cost: at most 10 M N NB.
*
      IMPLICIT NONE
      INTEGER            HEIGHT, HELD, ROUNDS
      PARAMETER          ( HEIGHT = 32 / PARTS, ROUNDS = 64,
     $                   HELD = MERGE( 4*LANES, HEIGHT, PARTS.EQ.1 ) )
      LOGICAL            LEFT
      INTEGER            M, N, LDC, NB, FIRST, LAST
      SCALAR             C( LDC, * ), V( 5, 0:3, NB, 0:* )
      DOUBLE PRECISION   STRIP( 32, 4*ROUNDS+2*NB )
*
      INTEGER            B, I, I0, J, J0, J1, J2, L, P, R, R1, R2, ROWS,
     $                   TOP
      SCALAR             Z
*
*     A column of the strip holds real parts, and then any imaginary ones.
*
#ifdef COMPLEX_FIELD
      INTEGER            K
      DOUBLE PRECISION   SI, SR
#define RE(J) DBLE(V(J,L,B,R))
#define IM(J) DIMAG(V(J,L,B,R))
#define GET(I,J) DCMPLX(STRIP(I,J),STRIP(HEIGHT+I,J))
#define PUT(I,J) STRIP(I,J)=DBLE(Z);STRIP(HEIGHT+I,J)=DIMAG(Z)
#else
      DOUBLE PRECISION   S, X( HELD ), Y( HELD )
#define GET(I,J) STRIP(I,J)
#define PUT(I,J) STRIP(I,J)=Z
#endif
*
      DO R1 = FIRST, LAST, ROUNDS
*
*        Rounds R1:R2 reach columns J0+1:4*R2+6, of which J1:J2 exist.
*
         R2 = MIN( R1+ROUNDS-1, LAST )
         J0 = 4*R1 + 2 - 2*NB
         J1 = MAX( J0+1, 1 )
         J2 = MIN( 4*R2+6, N )
         DO J = 1, 4*R2 + 6 - J0
            DO I = 1, 32
               STRIP( I, J ) = 0
            END DO
         END DO
*
         DO I0 = 0, M - 1, HEIGHT
            ROWS = MIN( HEIGHT, M-I0 )
            IF( LEFT ) THEN
*              Four columns at a time; the last is repeated to fill up.
               DO I = 1, ROWS, 4
                  DO J = J1, J2
                     DO L = I, I + 3
                        Z = CONJ( C( J, I0+MIN( L, ROWS ) ) )
                        PUT( L, J-J0 )
                     END DO
                  END DO
               END DO
            ELSE
               DO J = J1, J2
                  DO I = 1, ROWS
                     Z = C( I0+I, J )
                     PUT( I, J-J0 )
                  END DO
               END DO
            END IF
*
            DO R = R1, R2
               DO TOP = 0, ROWS - 1, HELD
                  DO B = MAX( 1, ( 4*R+5-N ) / 2 ), MIN( NB, 2*R+2 )
                     P = 4*R + 3 - 2*B - J0
#ifdef COMPLEX_FIELD
                     DO L = 0, 3
                        DO I = TOP + 1, TOP + HELD
                           K = HEIGHT + I
                           SR = STRIP( I, P+L ) +
     $                          RE( 2 )*STRIP( I, P+L+2 ) -
     $                          IM( 2 )*STRIP( K, P+L+2 ) +
     $                          RE( 1 )*STRIP( I, P+L+1 ) -
     $                          IM( 1 )*STRIP( K, P+L+1 )
                           SI = STRIP( K, P+L ) +
     $                          RE( 2 )*STRIP( K, P+L+2 ) +
     $                          IM( 2 )*STRIP( I, P+L+2 ) +
     $                          RE( 1 )*STRIP( K, P+L+1 ) +
     $                          IM( 1 )*STRIP( I, P+L+1 )
                           STRIP( I, P+L ) = STRIP( I, P+L ) - SR*RE(3)
                           STRIP( K, P+L ) = STRIP( K, P+L ) - SI*RE(3)
                           DO J = 1, 2
                              STRIP( I, P+L+J ) = STRIP( I, P+L+J ) -
     $                           SR*RE( 3+J ) + SI*IM( 3+J )
                              STRIP( K, P+L+J ) = STRIP( K, P+L+J ) -
     $                           SR*IM( 3+J ) - SI*RE( 3+J )
                           END DO
                        END DO
                     END DO
#else
*GCC$ UNROLL 4
                     DO I = 1, HELD
                        X( I ) = STRIP( TOP+I, P )
                        Y( I ) = STRIP( TOP+I, P+1 )
                     END DO
*GCC$ UNROLL 4
                     DO L = 0, 3
*GCC$ UNROLL 4
                        DO I = 1, HELD
                           Z = STRIP( TOP+I, P+L+2 )
                           S = X( I ) + V( 2, L, B, R )*Z +
     $                         V( 1, L, B, R )*Y( I )
                           STRIP( TOP+I, P+L ) = X( I ) -
     $                                           S*V( 3, L, B, R )
                           X( I ) = Y( I ) - S*V( 4, L, B, R )
                           Y( I ) = Z - S*V( 5, L, B, R )
                        END DO
                     END DO
*GCC$ UNROLL 4
                     DO I = 1, HELD
                        STRIP( TOP+I, P+4 ) = X( I )
                        STRIP( TOP+I, P+5 ) = Y( I )
                     END DO
#endif
                  END DO
               END DO
            END DO
*
            IF( LEFT ) THEN
               DO I = 1, ROWS, 4
*GCC$ IVDEP
                  DO J = J1, J2
                     DO L = I, I + 3
                        C( J, I0+MIN( L, ROWS ) ) =
     $                     CONJ( GET( L, J-J0 ) )
                     END DO
                  END DO
               END DO
            ELSE
               DO J = J1, J2
                  DO I = 1, ROWS
                     C( I0+I, J ) = GET( I, J-J0 )
                  END DO
               END DO
            END IF
         END DO
      END DO
      END
