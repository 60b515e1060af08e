! How far the eigenvalues of the finite matrix a stay inside the left half plane or, if discrete,
! the unit circle. lwork and info are those of xSCHUR.
subroutine xPOLE_MARGIN(discrete, n, a, margin, form, eigs, work, lwork, info)
  implicit none
  logical, intent(in) :: discrete
  integer, intent(in) :: n, lwork
  SCALAR, intent(in) :: a(n, n)
  double precision, intent(out) :: margin, eigs(n, 3)
  SCALAR, intent(out) :: form(n, n, 2), work(lwork)
  integer, intent(out) :: info
  logical :: unused

  margin = huge(margin)
  form(:, :, 1) = a
  call xSCHUR(n, form, form(:, :, 2), n, work, lwork, info)
  if (info /= 0) return
  call xEIGENVALUES(n, .false., form, eigs, unused)
  margin = minval(merge(1 - hypot(eigs(:, 1), eigs(:, 2)), -eigs(:, 1), discrete))
end subroutine
