! The upper trapezoidal r in  a = q r,  where k = min(m, n). q is formed if nq = m = n, and not if
! nq = 1 < m. a is destroyed, and t and work are those of xQR.
subroutine xTRIANGULARIZE(m, n, k, a, r, nq, q, t, work)
  implicit none
  integer, intent(in) :: m, n, k, nq
  SCALAR, intent(inout) :: a(m, n)
  SCALAR, intent(out) :: r(k, n), q(nq, nq), t(*), work(*)

  call xQR(m, n, a, m, t, work)
  r = ZERO
  call xLACPY('U', k, n, a, m, r, k)
  call xLASET('F', nq, nq, ZERO, ONE, q, nq)
  if (nq == m .and. m == n) call xAPPLY_Q('L', 'N', n, n, a, m, t, q, n, work)
end subroutine
