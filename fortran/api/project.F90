! ar = w a t,  br = w b  and  cr = c t,  and whether all are finite. No dimension may be zero.
subroutine xPROJECT(n, m, p, r, w, t, a, b, c, ar, br, cr, work, finite)
  implicit none
  integer, intent(in) :: n, m, p, r
  SCALAR, intent(in) :: w(r, n), t(n, r), a(n, n), b(n, m), c(p, n)
  SCALAR, intent(out) :: ar(r, r), br(r, m), cr(p, r), work(n, r)
  logical, intent(out) :: finite
  double precision, external :: xLARGEST

  call xGEMM('N', 'N', n, r, n, ONE, a, n, t, n, ZERO, work, n)
  call xGEMM('N', 'N', r, r, n, ONE, w, r, work, n, ZERO, ar, r)
  call xGEMM('N', 'N', r, m, n, ONE, w, r, b, n, ZERO, br, r)
  call xGEMM('N', 'N', p, r, n, ONE, c, p, t, n, ZERO, cr, p)
  finite = all([xLARGEST(r, r, ar, r), xLARGEST(r, m, br, r), xLARGEST(p, r, cr, p)] <= huge(EPS))
end subroutine
