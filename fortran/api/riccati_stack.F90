! Solves `count` Riccati equations. Number i has the members which(:, i) of the six arrays, counted
! from zero, which are `stored` as xLOAD takes them. `worst` is the highest status in the reports.
subroutine xRICCATI_STACK(n, m, kind, refine, stored, count, which, a, e, b, q, r, s, x, k, poles, &
                          reports, worst)
  use x_descriptions
  use x_closed_loop
  use x_riccati_driver
  implicit none
  integer, intent(in) :: n, m, kind, refine, stored(6), count, which(6, count)
  SCALAR, intent(in), target :: a(*), e(*), b(*), q(*), r(*), s(*)
  SCALAR, intent(out) :: x(n * n, count), k(m * n, count)
  complex(dp), intent(out) :: poles(n, count)
  integer, intent(out) :: reports(REPORT_LENGTH, count), worst
  type(riccati) :: eq
  type(equation) :: stacks
  type(loop_storage), target :: storage
  type(closed_loop) :: loop
  type(workspace) :: work
  type(outcome) :: best
  integer :: i, j, lengths(6), failed

  call attach(stacks, a, e, b, q, r, s)
  stacks%given%stored = stored
  lengths = [n * n, n * n, n * m, n * n, m * m, n * m]
  eq = riccati(n, m, kind, refine, stacks%given)
  call allocate_loop(eq, storage, loop, work, failed)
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
