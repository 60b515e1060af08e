! Solves `count` Riccati equations. Number i has the members which(:, i) of the six arrays, counted
! from zero, which are `stored` as xLOAD takes them. `worst` is the highest status in the reports.
subroutine xRICCATI_STACK(n, m, kind, refine, stored, count, which, a, e, b, q, r, s, x, k, poles, &
                          reports, worst)
  use x_descriptions
  use x_twofold
  use x_closed_loop
  use x_riccati_driver
  implicit none
  integer, intent(in) :: n, m, kind, refine, stored(6), count, which(6, count)
  SCALAR, intent(in), target :: a(*), e(*), b(*), q(*), r(*), s(*)
  SCALAR, intent(out) :: x(n * n, count), k(m * n, count)
  complex(dp), intent(out) :: poles(n, count)
  integer, intent(out) :: reports(REPORT_LENGTH, count), worst
  SCALAR, allocatable, target :: space(:), matrix(:, :, :)
  complex(dp), allocatable, target :: values(:)
  real(dp), allocatable, target :: errors(:)
  type(riccati) :: eq
  type(equation) :: stacks
  type(closed_loop) :: loop
  type(block_sizes) :: sizes
  type(workspace) :: work
  type(outcome) :: best
  integer :: i, j, lengths(6), failed

  eq%n = n
  eq%m = m
  eq%kind = kind
  eq%refine = refine
  call attach(stacks, a, e, b, q, r, s)
  stacks%given%stored = stored
  lengths = [n * n, n * n, n * m, n * n, m * m, n * m]

  ! One workspace serves the Lyapunov equations, the extended products and the poles.
  loop%lyapunov = lyapunov_equation(eq)
  sizes = sizes_of(loop%lyapunov, .false., a)
  sizes%scalars = max(sizes%scalars, twofold_space(max(n, m)))
  sizes%integers = sizes%integers + 10 * max(n, m)
  allocate (space(sizes%scalars + sizes%forms + sizes%integers), matrix(n, n, 2), values(n), errors(n), &
            stat=failed)
  if (failed == 0) then
    call lay_out(loop%lyapunov, sizes, space, loop%red, work)
    loop%matrix => matrix
    loop%poles => values
    loop%errors => errors
  end if

  worst = TRUSTED
  do i = 1, count
    do j = 1, 6
      eq%given(j) = member_of(stacks%given(j), which(j, i), lengths(j))
    end do
    best = outcome(NO_MEMORY)
    if (failed == 0) call solve_riccati(eq, x(:, i), k(:, i), poles(:, i), best, loop, work)
    reports(:, i) = report_of(best)
    worst = max(worst, best%status)
  end do
end subroutine
