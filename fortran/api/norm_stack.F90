! For `count` matrices, the largest entry (which = 'M'), the Frobenius norm ('F'), or a lower bound
! on the 2-norm of a square one ('2').
subroutine xNORM_STACK(which, m, n, count, a, norms, work)
  use x_types
  implicit none
  character, intent(in) :: which
  integer, intent(in) :: m, n, count
  SCALAR, intent(in) :: a(m, n, count)
  real(dp), intent(out) :: norms(count)
  SCALAR, intent(out) :: work(2 * n)
  integer :: i

  do i = 1, count
    if (which == 'M') norms(i) = xLARGEST(m, n, a(:, :, i), m)
    if (which == 'F') norms(i) = xFROBENIUS(m, n, a(:, :, i), m)
    if (which == '2') norms(i) = xNORM2_ESTIMATE(n, a(:, :, i), n, work)
  end do
end subroutine
