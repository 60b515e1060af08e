! One pass backward over all steps or intervals of a Riccati equation over time. It replaces the X
! and K of the pass before, and measures how far they change. Python decides what that means.
module x_sweep
  use x_types
  use x_arithmetic
  use x_riccati_map
  use x_recursion
  use x_interval
  implicit none
  private
  public :: timed_equation, changes, sweep

  ! An entry counts as zero if it is at most the first multiple of its change, and that change at
  ! most the second part of the largest term. Only twice the precision can show so much.
  real(dp), parameter :: LIKE_NOISE = 64, FAR_BELOW = 2.0_dp**(-75)

  type :: timed_equation
    integer :: n, m, steps
    integer :: kind            ! the sum of IN_DISCRETE_TIME, WITH_S and WITH_PERIOD, as needed
    type(operand) :: given(5)  ! A, B, Q, R and S
    logical :: varies(5)       ! which of them have a member for each step
    real(dp), pointer, contiguous :: lengths(:)  ! of the intervals
  end type

  ! The largest relative changes in any X or K, and how far the pass has come.
  type :: changes
    real(dp) :: entrywise = 0
    real(dp) :: of_nonzeros = 0  ! the same without the entries that count as zero
    real(dp) :: normwise = 0
    integer :: step = 0
    real(dp) :: passed = 0       ! the time in that interval
  end type

contains

  ! `terminal` is a matrix of x_twofold. `period` returns the map that takes a change of the
  ! terminal X to the first X less the terminal one. The first X then replaces the last, so that the
  ! changes include the residual of the period.
  subroutine sweep(eq, terminal, xs, ks, period, found, status, ar)
    type(timed_equation), intent(in) :: eq
    SCALAR, intent(in) :: terminal(eq%n, eq%n, 2)
    SCALAR, intent(inout) :: xs(eq%n, eq%n, 0:eq%steps), ks(eq%m, eq%n, 0:*)
    type(riccati_map), intent(inout), optional :: period
    type(changes), intent(out) :: found
    integer, intent(out) :: status
    type(arithmetic), intent(inout) :: ar
    SCALAR, allocatable :: x(:, :, :)
    type(stage) :: now
    type(flow) :: fl
    integer :: i
    logical :: discrete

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
      found%step = i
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
        if (i >= eq%steps - 1) call replace(now, x, xs(:, :, eq%steps), ks(:, :, eq%steps), found)
        if (i < eq%steps) call cross(fl, eq%lengths(i + 1), x, now%w, found%passed, status, ar)
        call find_gain_at(fl, now, x, ar)
      end if
      if (status /= TRUSTED) return
      if (.not. xLARGEST(eq%n, eq%n, x, eq%n) + xLARGEST(eq%m, eq%n, now%k, eq%m) < huge(EPS)) &
        status = OVERFLOWED
      if (status /= TRUSTED) return
      call replace(now, x, xs(:, :, i), ks(:, :, i), found)
    end do
    if (.not. present(period)) return
    call replace(now, x, xs(:, :, eq%steps), ks(:, :, 0), found)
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

  ! An entry of X is measured against sqrt(X(i, i) X(j, j)), and one of K against the sizes of its
  ! row and column. Both are held at least to the entry itself.
  subroutine replace(now, x, old_x, old_k, found)
    type(stage), intent(inout) :: now
    SCALAR, intent(in), contiguous :: x(:, :, :)
    SCALAR, intent(inout), contiguous :: old_x(:, :), old_k(:, :)
    type(changes), intent(inout) :: found
    real(dp) :: roots(size(x, 1)), rows(size(old_k, 1)), columns(size(x, 1)), terms(2)
    integer :: j

    associate (k => now%k(:, :, 1, 1))
      rows = tiny(EPS)
      do j = 1, size(x, 1)
        roots(j) = sqrt(ABS1(x(j, j, 1)))
        rows = max(rows, ABS1(k(:, j)))
      end do
      do j = 1, size(x, 1)
        columns(j) = maxval(ABS1(k(:, j)) / rows)
      end do
      ! The equation is balanced, so K has terms of about the root of those of X.
      terms = 0
      if (size(x, 3) == 2) terms(1) = max(maxval(ABS1(x)), maxval(ABS1(now%q)))
      if (size(x, 3) == 2) terms(2) = max(maxval(rows), sqrt(terms(1)))
      call compare(x(:, :, 1), old_x, roots, roots, terms(1), found)
      call compare(k, old_k, rows, columns, terms(2), found)
    end associate
  end subroutine

  ! Only `entrywise` is measured if there is no `term`.
  subroutine compare(new, old, rows, columns, term, found)
    SCALAR, intent(in), contiguous :: new(:, :)
    SCALAR, intent(inout), contiguous :: old(:, :)
    real(dp), intent(in) :: rows(:), columns(:), term
    type(changes), intent(inout) :: found
    real(dp), parameter :: LEAST = tiny(EPS) / EPS**2  ! below it, underflow costs digits
    real(dp) :: change, scale, largest
    integer :: i, j

    largest = LEAST
    if (term > 0) largest = max(LEAST, maxval(ABS1(new)))
    do j = 1, size(columns)
      do i = 1, size(rows)
        change = ABS1(new(i, j) - old(i, j))
        scale = max(rows(i) * columns(j), ABS1(new(i, j)), LEAST)
        old(i, j) = new(i, j)
        if (change > found%entrywise * scale) found%entrywise = change / scale
        if (term == 0 .or. (change <= FAR_BELOW * term .and. scale <= LIKE_NOISE * change)) cycle
        found%of_nonzeros = max(found%of_nonzeros, change / scale)
        found%normwise = max(found%normwise, change / largest)
      end do
    end do
  end subroutine

end module
