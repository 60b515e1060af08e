! One pass over a Riccati equation over time, with so many `parts` of precision. It is noisy if the
! seed is not zero. The five arrays are `stored` as xLOAD takes them, and those that `vary` have a
! member for each step. The other arguments are those of `sweep`.
subroutine xRICCATI_SWEEP(n, m, steps, kind, parts, seed, stored, vary, a, b, q, r, s, lengths, &
                          terminal, x, k, period, step, passed, status)
  use x_descriptions
  use x_arithmetic
  use x_riccati_map
  use x_sweep
  implicit none
  integer, intent(in) :: n, m, steps, kind, parts, seed, stored(5), vary(5)
  SCALAR, intent(in), target :: a(*), b(*), q(*), r(*), s(*)
  real(dp), intent(in), target :: lengths(*)
  SCALAR, intent(in) :: terminal(n, n, 2)
  SCALAR, intent(inout) :: x(*), k(*), period(n, n, *)
  integer, intent(out) :: step, status
  real(dp), intent(out) :: passed
  type(equation) :: stacks
  type(timed_equation) :: eq
  type(arithmetic) :: ar
  type(riccati_map), allocatable :: map

  call attach(stacks, a, b, q, r, s, s)
  stacks%given(:5)%stored = stored
  eq = timed_equation(n, m, steps, kind, stacks%given(:5), vary /= 0, &
                      lengths(:merge(0, steps, has(kind, IN_DISCRETE_TIME))))
  step = 0
  passed = 0
  call start_arithmetic(ar, max(2 * n, m), parts, seed, status)
  if (status == TRUSTED .and. has(kind, WITH_PERIOD)) then
    allocate (map, stat=status)
    if (status == 0) allocate (map%f(n, n, parts), map%g(n, n, parts), map%h(n, n, parts), &
                               source=ZERO, stat=status)
    if (.not. lacks_memory(status)) call set_identity(map%f)
  end if
  if (status /= TRUSTED) return
  call sweep(eq, terminal, x, k, map, step, passed, status, ar)
  if (.not. allocated(map)) return
  period(:, :, 1) = map%f(:, :, 1)
  period(:, :, 2) = map%g(:, :, 1)
  period(:, :, 3) = map%h(:, :, 1)
end subroutine
