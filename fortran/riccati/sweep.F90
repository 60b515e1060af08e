! One pass backward over all steps or intervals of a Riccati equation over time.
module x_sweep
  use x_types
  use x_arithmetic
  use x_riccati_map
  use x_recursion
  use x_interval
  implicit none
  private
  public :: timed_equation, sweep

  type :: timed_equation
    integer :: n, m, steps
    integer :: kind            ! the sum of IN_DISCRETE_TIME, WITH_S and WITH_PERIOD, as needed
    type(operand) :: given(5)  ! A, B, Q, R and S
    logical :: varies(5)       ! which of them have a member for each step
    real(dp), pointer, contiguous :: lengths(:)  ! of the intervals
  end type

contains

  ! `terminal` is a matrix of x_twofold. `period` returns the map that takes a change of the
  ! terminal X to the first X less the terminal one. After a failure, i is the number of the step or
  ! interval, in which so much time has `passed`.
  subroutine sweep(eq, terminal, xs, ks, period, i, passed, status, ar)
    type(timed_equation), intent(in) :: eq
    SCALAR, intent(in) :: terminal(eq%n, eq%n, 2)
    SCALAR, intent(out) :: xs(eq%n, eq%n, 0:eq%steps), ks(eq%m, eq%n, 0:*)
    type(riccati_map), intent(inout), optional :: period
    integer, intent(out) :: i, status
    real(dp), intent(out) :: passed
    type(arithmetic), intent(inout) :: ar
    SCALAR, allocatable :: x(:, :, :)
    type(stage) :: now
    type(flow) :: fl
    logical :: discrete

    i = 0
    passed = 0
    discrete = has(eq%kind, IN_DISCRETE_TIME)
    allocate (x(eq%n, eq%n, ar%parts), stat=status)
    if (.not. lacks_memory(status)) &
      call allocate_stage(now, eq%n, eq%m, has(eq%kind, WITH_S), ar%parts, status)
    if (status == TRUSTED .and. .not. discrete) call allocate_flow(fl, now, status)
    if (status /= TRUSTED) return
    x(:, :, :) = terminal(:, :, :ar%parts)
    xs(:, :, eq%steps) = terminal(:, :, 1)

    ! Without an interval, the differential equation still has a K.
    do i = eq%steps - merge(1, 0, discrete .or. eq%steps > 0), 0, -1
      call perturb(x, ar)
      if (i >= eq%steps - 1 .or. any(eq%varies)) then
        call load_stage(eq, i, now)
        if (.not. discrete) call start_flow(fl, now, status, ar)
        if (status /= TRUSTED) return
      end if
      if (discrete) then
        call step_back(now, x, status, ar, period)
      else
        if (i >= eq%steps - 1) call find_gain_at(fl, now, x, ar)
        if (i >= eq%steps - 1) ks(:, :, eq%steps) = now%k(:, :, 1, 1)
        if (i < eq%steps) call cross(fl, eq%lengths(i + 1), x, now%w, passed, status, ar)
        call find_gain_at(fl, now, x, ar)
      end if
      if (status /= TRUSTED) return
      if (.not. xLARGEST(eq%n, eq%n, x, eq%n) + xLARGEST(eq%m, eq%n, now%k, eq%m) < huge(EPS)) &
        status = OVERFLOWED
      if (status /= TRUSTED) return
      if (i < eq%steps) xs(:, :, i) = x(:, :, 1)
      ks(:, :, i) = now%k(:, :, 1, 1)
    end do
    if (.not. present(period)) return
    period%h(:, :, :) = x
    call add_multiple(period%h, -1.0_dp, terminal, ar)
  end subroutine

  ! The first call loads all coefficients, and the others those that vary.
  subroutine load_stage(eq, i, now)
    type(timed_equation), intent(in) :: eq
    integer, intent(in) :: i
    type(stage), intent(inout) :: now

    call load(1, now%a)
    call load(2, now%b)
    call load(3, now%q)
    call load(4, now%r)
    if (now%has_s) call load(5, now%s)

  contains

    subroutine load(k, a)
      integer, intent(in) :: k
      SCALAR, intent(inout), contiguous :: a(:, :, :)
      integer(int64) :: start

      if (i < eq%steps - 1 .and. .not. eq%varies(k)) return
      start = merge(i, 0, eq%varies(k)) * size(a, 1, int64) * size(a, 2)
      call take(a, eq%given(k)%stored, eq%given(k)%entries(start + 1:))
      if (k == 3 .or. k == 4) call xHERMITIAN_PART(size(a, 1), a, size(a, 1))
    end subroutine

  end subroutine

end module
