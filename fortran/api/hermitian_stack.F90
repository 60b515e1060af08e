! Whether xNEARLY_HERMITIAN holds for all of `count` matrices.
subroutine xHERMITIAN_STACK(n, count, a, tol, root, holds)
  use x_types
  implicit none
  integer, intent(in) :: n, count
  SCALAR, intent(in) :: a(n, n, count)
  real(dp), intent(in) :: tol
  real(dp), intent(out) :: root(n)
  logical, intent(out) :: holds
  integer :: i

  holds = .true.
  do i = 1, count
    if (holds) holds = xNEARLY_HERMITIAN(n, a(:, :, i), tol, root)
  end do
end subroutine
