! x = inv(a) b  by Gaussian elimination. One step of refinement in working precision makes up for
! pivots that the units of the rows have misled (Skeel, 1980). info > 0 if a pivot is zero.
subroutine xLEFT_DIVIDE(n, m, a, b, x, lu, pivots, info)
  implicit none
  integer, intent(in) :: n, m
  SCALAR, intent(in) :: a(n, n)
  SCALAR, intent(inout) :: b(n, m)  ! is destroyed
  SCALAR, intent(out) :: x(n, m), lu(n, n)
  integer, intent(out) :: pivots(n), info

  lu = a
  call xLU(n, n, lu, n, pivots, info)
  if (info /= 0) return
  x = b
  call xLU_SOLVE(n, m, lu, pivots, x)
  call xGEMM('N', 'N', n, m, n, -ONE, a, n, x, n, ONE, b, n)
  call xLU_SOLVE(n, m, lu, pivots, b)
  x = x + b
end subroutine
