! Real Lyapunov and Stein equations of order up to DIRECT_ORDER, solved by SOLVE_DIRECTLY before any
! reduction has begun. That takes a GROUP of equations at a time, one in each lane of a vector.
module x_tiny
  use x_types
  use x_operands
  implicit none
  private
  public :: is_tiny, solve_tiny

contains

  pure logical function is_tiny(eq)
    type(equation), intent(in) :: eq

    is_tiny = PARTS == 1 .and. eq%n <= DIRECT_ORDER .and. eq%refine /= ALWAYS .and. &
              any(eq%task == [HERMITIAN_SOLUTION, HERMITIAN_IF_C_IS, HERMITIAN_OR_REFUSE])
  end function

  ! Solves `count` equations, at most a GROUP. Number l has the members which(:, l) of the stacks in
  ! eq, counted from zero. Its error is one if C is not symmetric, or if the solution is not
  ! accurate beyond doubt; x(:, :, l) then has no meaning.
  subroutine solve_tiny(eq, count, which, x, errors, work)
    type(equation), intent(in) :: eq
    integer, intent(in) :: count, which(MEMBERS, count)
    SCALAR, intent(out) :: x(eq%n, eq%n, count)
    real(dp), intent(out) :: errors(GROUP)
    type(workspace), intent(inout) :: work
    real(dp) :: pencils(GROUP, 2 * DIRECT_ORDER**2)
    real(dp) :: c(GROUP, MOST_UNKNOWNS), y(GROUP, MOST_UNKNOWNS)
    logical :: symmetric(GROUP)
    integer :: n, i, j, l

    n = eq%n
    errors = 1
    do l = 1, GROUP
      ! The last equation is repeated to fill the group.
      call gather(eq, which(:, min(l, count)), l, pencils, c, symmetric(l), work)
    end do
    if (.not. any(symmetric)) return
    call SOLVE_DIRECTLY(n, pencils, merge(1, 2, eq%discrete), dble(eq%sign), c, y, errors, &
                        work%scalars(1 + TO_LINE(work%scalars(1)):))
    where (.not. symmetric) errors = 1
    do l = 1, count
      do j = 1, n
        do i = 1, j
          x(i, j, l) = y(l, i + j * (j - 1) / 2) + 0
          x(j, i, l) = x(i, j, l)
        end do
      end do
    end do
  end subroutine

  ! Puts A, E and the upper triangle of the symmetric part of C into lane l.
  subroutine gather(eq, which, l, pencils, c, symmetric, work)
    type(equation), intent(in) :: eq
    integer, intent(in) :: which(MEMBERS), l
    real(dp), intent(inout) :: pencils(GROUP, eq%n, eq%n, 2), c(GROUP, *)
    logical, intent(out) :: symmetric
    type(workspace), intent(inout) :: work
    integer(int64) :: at
    integer :: n, i, j, k, down
    real(dp) :: half, upper, lower

    n = eq%n
    do k = GIVEN_A, GIVEN_E
      at = which(k) * int(n, int64)**2 + 1
      down = merge(n, 1, has(eq%given(k)%stored, TRANSPOSE_IT))
      do j = 0, n - 1
        do i = 0, n - 1
          if (k == GIVEN_A .or. eq%pencils) then
            pencils(l, i + 1, j + 1, k) = &
              dble(eq%given(k)%entries(at + i * down + j * (n + 1 - down)))
          else
            pencils(l, i + 1, j + 1, k) = merge(1, 0, i == j)
          end if
        end do
      end do
    end do

    at = which(GIVEN_C) * int(n, int64)**2 + 1
    half = merge(-0.5_dp, 0.5_dp, has(eq%given(GIVEN_C)%stored, NEGATE_IT))
    symmetric = .true.
    do j = 0, n - 1
      do i = 0, j
        upper = dble(eq%given(GIVEN_C)%entries(at + i + j * n))
        lower = dble(eq%given(GIVEN_C)%entries(at + j + i * n))
        c(l, 1 + i + j * (j + 1) / 2) = half * upper + half * lower
        symmetric = symmetric .and. upper == lower
      end do
    end do
    if (.not. symmetric) symmetric = eq%task == HERMITIAN_SOLUTION
    if (.not. symmetric) symmetric = &
      xNEARLY_HERMITIAN(n, eq%given(GIVEN_C)%entries(at:), HERMITIAN_RIGHT_SIDE, work%scalars)
  end subroutine

end module
