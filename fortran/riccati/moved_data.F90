! What moving the data of a Riccati equation by some ulps does to X, K and the poles.
module x_moved_data
  use x_types
  use x_thresholds
  use x_residual, only: jitter
  use x_twofold
  use x_riccati_equation
  use x_riccati_residual
  use x_closed_loop
  implicit none

  ! A pole with a narrow gap lies on the boundary to rounding if it moves by an eighth of its gap
  ! when the data move by up to so many ulps.
  integer, parameter :: MOVE_IN_ULPS = 100

contains

  ! moved := eq with moved data, d := a Newton step for that from `it`, and other := the result. If
  ! `noise` is given, the step is only for what the move has added to the residual, and for an error
  ! of noise(i) noise(j) in its entries.
  subroutine step_with_moved_data(eq, it, loop, moved, other, d, now, work, noise)
    type(riccati), intent(in) :: eq
    type(iterate), intent(in) :: it
    type(closed_loop), intent(inout) :: loop
    type(riccati), intent(out) :: moved
    type(iterate), intent(out) :: other
    SCALAR, allocatable, intent(out) :: d(:, :)
    type(outcome), intent(inout) :: now
    type(workspace), intent(inout) :: work
    real(dp), intent(in), optional :: noise(eq%n)
    SCALAR, allocatable :: r(:, :, :)
    integer :: n, m, j

    n = eq%n
    m = eq%m
    allocate (other%x(n, n, 2), other%k(n, m, 2), other%l(n, m, 2), r(n, n, 2), d(n, n), &
              stat=now%status)
    if (.not. lacks_memory(now%status)) call load_riccati(moved, eq, now%status, eq%scaling)
    if (now%status /= TRUSTED) return
    call jitter(n, 1, n, 1, MOVE_IN_ULPS, moved%a)
    call jitter(n, 1, n, 2, MOVE_IN_ULPS, moved%q)
    call jitter(m, 1, m, 3, MOVE_IN_ULPS, moved%r)
    call jitter(n, 1, m, 4, MOVE_IN_ULPS, moved%s)
    call jitter(n, 1, m, 5, MOVE_IN_ULPS, moved%b)
    call xHERMITIAN_PART(m, moved%r, m)
    other%x(:, :, :) = it%x
    call find_gain(moved, other, now%status, work)
    if (now%status == TRUSTED) call find_residual(moved, other, r, now%status, work)
    if (now%status == TRUSTED .and. present(noise)) then
      d(:, :) = r(:, :, 1)
      call find_residual(eq, it, r, now%status, work)
      do j = 1, n
        r(:, j, 1) = d(:, j) - r(:, j, 1) + noise * noise(j)
        r(j, j, 1) = r(j, j, 1) + noise(j)**2
      end do
    end if
    if (now%status == TRUSTED) call solve_loop(loop, r, .false., d, now, work)
    if (now%status /= TRUSTED) return
    call add(other%x, d)
    call find_gain(moved, other, now%status, work)
  end subroutine

  ! Clears now%regular if a narrow gap is not determined by the data. The status becomes UNSTABLE if
  ! any other pole lies on the wrong side, or if the data determine no digit of X: rounding can let
  ! the inputs reach any mode, with a gain of 1 / eps. The reduction of the closed loop is lost.
  subroutine test_boundary(eq, it, loop, now, work)
    type(riccati), intent(in) :: eq
    type(iterate), intent(in) :: it
    type(closed_loop), intent(inout) :: loop
    type(outcome), intent(inout) :: now
    type(workspace), intent(inout) :: work
    type(riccati), target :: moved
    type(iterate) :: other
    type(outcome) :: trial
    SCALAR, allocatable :: d(:, :)
    complex(dp) :: poles(eq%n)
    real(dp) :: gaps(eq%n), narrow(eq%n), change
    integer :: k, nearest
    logical :: has_narrow, no_digit

    poles = loop%poles
    gaps = gap_of(eq%kind, poles)
    narrow = narrow_gaps(eq, poles)
    has_narrow = any(gaps <= narrow)
    if (.not. has_narrow .and. maxval(ABS1(loop%matrix)) <= SUSPECT_CONDITION * rate_of(eq)) return

    call step_with_moved_data(eq, it, loop, moved, other, d, trial, work)
    no_digit = trial%status == TRUSTED
    if (no_digit) no_digit = maxval(ABS1(d)) > max(1.0_dp, maxval(ABS1(it%x)))
    if (no_digit .and. .not. has_narrow) now%status = UNSTABLE
    if (.not. has_narrow) return
    moved%kind = iand(moved%kind, not(WITH_POLES))
    if (trial%status == TRUSTED) call close_loop(moved, other, loop, trial%status, work)
    if (trial%status == TRUSTED) call polish_poles(moved, other, loop, trial%status, work)
    do k = 1, eq%n
      change = huge(EPS)
      if (trial%status == TRUSTED) then
        nearest = minloc(abs(loop%poles - poles(k)), 1)
        change = abs(loop%poles(nearest) - poles(k)) + merge(EPS, 0.0_dp, is_discrete(eq))
        loop%poles(nearest) = huge(EPS)
      end if
      if (abs(gaps(k)) <= narrow(k) .and. change >= abs(gaps(k)) / 8) then
        now%regular = .false.
      else if (.not. gaps(k) > 0) then
        now%status = UNSTABLE
      end if
    end do
    ! At a double root, the step is far larger than the true change.
    if (no_digit .and. now%regular) now%status = UNSTABLE
    if (trial%status == NO_MEMORY) now%status = NO_MEMORY
    loop%poles = poles
  end subroutine

end module
