#include "mateq.h"
      SUBROUTINE xENTER( HERMITIAN, M, N, FORML, NOTESL, SIDEL, FORMR,
     $                   NOTESR, SIDER, X, SHIFT, WORK, IWORK )
*
*     Takes an M x N right side into the coordinates of two reductions:
*
*         X := 2**(-SHIFT) U' Du Pu X Pv' Dv V,
*
*     where (Du, U) and (Dv, V) are the given sides of the reductions.  A
*     negative side stands for the inverse of its D, and SIDER may be
*     NO_SIDE.  SHIFT brings X into the safe range.
*
*     Workspace: that of xCHANGE_BASIS, and M + N integers.
*
      IMPLICIT NONE
      LOGICAL            HERMITIAN
      INTEGER            M, N, NOTESL( * ), SIDEL, NOTESR( * ), SIDER,
     $                   SHIFT, IWORK( * )
      SCALAR             FORML( * ), FORMR( * ), X( M, N ), WORK( * )
*
      LOGICAL            SCALED
      INTEGER            xFAR_MAGNITUDE, xSCALED_MAGNITUDE
*
      IF( NOTESL( PERMUTED ).NE.0 ) CALL xPERMUTE( 'L', .TRUE., M, N, X,
     $                                    M, NOTESL( ORDER_AT ), WORK )
      IF( NOTESR( PERMUTED ).NE.0 .AND. SIDER.NE.NO_SIDE )
     $   CALL xPERMUTE( 'R', .TRUE., M, N, X, M, NOTESR( ORDER_AT ),
     $                  WORK )
      SCALED = .FALSE.
      CALL SIDE_SCALES( M, NOTESL, SIDEL, IWORK, SCALED )
      CALL SIDE_SCALES( N, NOTESR, SIDER, IWORK( M+1 ), SCALED )
      IF( SCALED ) THEN
         SHIFT = xSCALED_MAGNITUDE( M, N, X, M, IWORK, IWORK( M+1 ) )
         CALL xRESCALE( M, N, X, M, IWORK, IWORK( M+1 ), -SHIFT )
      ELSE
         SHIFT = xFAR_MAGNITUDE( M, N, X )
         CALL xSHIFT( M, N, X, M, -SHIFT )
      END IF
      CALL xCHANGE_BASIS( 'C', HERMITIAN, M, N, FORML, NOTESL, SIDEL,
     $                    FORMR, NOTESR, SIDER, X, WORK )
      END
