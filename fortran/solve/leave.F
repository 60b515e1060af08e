#include "mateq.h"
      SUBROUTINE xLEAVE( HERMITIAN, M, N, FORML, NOTESL, SIDEL, FORMR,
     $                   NOTESR, SIDER, X, SHIFT, STATUS, WORK, IWORK )
*
*     Takes a solution out of the coordinates of two reductions:
*
*         X := 2**SHIFT Pu' Du U X V' Dv Pv.
*
*     The sides are those of xENTER, and SHIFT and STATUS come back as
*     from xRESTORE_SCALE.
*
*     Workspace: that of xENTER.
*
      IMPLICIT NONE
      LOGICAL            HERMITIAN
      INTEGER            M, N, NOTESL( * ), SIDEL, NOTESR( * ), SIDER,
     $                   SHIFT, STATUS, IWORK( * )
      SCALAR             FORML( * ), FORMR( * ), X( M, N ), WORK( * )
*
      LOGICAL            SCALED
*
      CALL xCHANGE_BASIS( 'N', HERMITIAN, M, N, FORML, NOTESL, SIDEL,
     $                    FORMR, NOTESR, SIDER, X, WORK )
      SCALED = .FALSE.
      CALL SIDE_SCALES( M, NOTESL, SIDEL, IWORK, SCALED )
      CALL SIDE_SCALES( N, NOTESR, SIDER, IWORK( M+1 ), SCALED )
      CALL xRESTORE_SCALE( M, N, X, SCALED, IWORK, IWORK( M+1 ), SHIFT,
     $                     STATUS )
      IF( NOTESL( PERMUTED ).NE.0 ) CALL xPERMUTE( 'L', .FALSE., M, N,
     $                                 X, M, NOTESL( ORDER_AT ), WORK )
      IF( NOTESR( PERMUTED ).NE.0 ) CALL xPERMUTE( 'R', .FALSE., M, N,
     $                                 X, M, NOTESR( ORDER_AT ), WORK )
      END
