! Newton's method, which polishes a proposed solution of a Riccati equation and measures its errors.
module x_newton
  use x_types
  use x_thresholds
  use x_twofold
  use x_riccati_equation
  use x_riccati_residual
  use x_closed_loop
  implicit none
  private
  public :: newton, goal_of

  ! Next to the boundary a step only halves the error, so there is one for each bit. The method has
  ! stalled if so many steps in a row have not reduced any measure of the error.
  integer, parameter :: MOST_NEWTON_STEPS = 60, IDLE_STEPS = 4

  ! From this step on, the driver checks and refines each correction.
  integer, parameter :: CHECKED_FROM = 3

  ! A pole whose gap is below this part of its modulus, or of the open loop's rate, may lie on the
  ! boundary: rounding scatters a fourfold eigenvalue an eighth as far. It does if it moves by an
  ! eighth of its gap when the data move by up to so many ulps.
  real(dp), parameter :: NARROW_GAP = 2.0_dp**(-10)
  integer, parameter :: MOVE_IN_ULPS = 100

  ! An entry of X or K is held to its own size, but not below this part of the largest, or of one.
  real(dp), parameter :: NEGLIGIBLE = 2.0_dp**(-200)

  ! An X that has not converged is a solution only with so small a relative residual.
  real(dp), parameter :: SMALL_RESIDUAL = 2.0_dp**(-40)

  type :: scratch
    type(iterate) :: best, moved
    SCALAR, allocatable :: r(:, :, :), d(:, :), dk(:, :), spare(:, :)
    ! What moving the data does to X and to K; zero until that has been measured.
    real(dp), allocatable :: x_change(:, :), k_change(:, :)
    real(dp), allocatable :: roots(:), terms(:)
  end type

contains

  ! The correction at which Newton's method ends.
  pure real(dp) function goal_of(eq)
    type(riccati), intent(in) :: eq

    goal_of = 4 * ACCURATE
    if (eq%refine == ALWAYS) goal_of = 4 * EPS
    if (eq%refine == NEVER) goal_of = 2.0_dp**(-20)
  end function

  ! On entry `it` has an X. On exit it is the result, loop%poles are its poles, and `now` has its
  ! error, its relative residual as the backward error, and whether it is regular: that is, whether
  ! no pole lies on the boundary to rounding. now%status is TRUSTED unless there is no result.
  subroutine newton(eq, it, loop, now, work)
    type(riccati), intent(in), target :: eq
    type(iterate), intent(inout) :: it
    type(closed_loop), intent(inout) :: loop
    type(outcome), intent(inout) :: now
    type(workspace), intent(inout) :: work
    type(scratch) :: own
    integer :: n, m, j
    real(dp) :: noise

    n = eq%n
    m = eq%m
    allocate (own%best%x(n, n, 2), own%moved%x(n, n, 2), own%moved%k(n, m, 2), own%moved%l(n, m, 2), &
              own%r(n, n, 2), own%d(n, n), own%dk(n, m), own%spare(n, max(n, m)), own%x_change(n, n), &
              own%k_change(n, m), own%roots(n), own%terms(n), stat=now%status)
    if (now%status /= 0) now%status = NO_MEMORY
    if (now%status == TRUSTED) call take_steps(eq, it, loop, own, now, work)
    if (now%status == TRUSTED .and. now%backward_error > SMALL_RESIDUAL) now%status = UNSTABLE
    ! K = inv(W) L can converge although a row of W is no more than the noise in X.
    do j = 1, merge(m, 0, now%status == TRUSTED)
      noise = sum(ABS2(eq%b(:, j)) * (RESIDUAL_NOISE * own%terms**2 + NEGLIGIBLE))
      if (maxval(ABS1(it%l(:, j, 1))) < noise * maxval(ABS1(it%k(:, j, 1))) .and. &
          eq%r(j, j) == ZERO) now%status = UNSTABLE
    end do
    if (now%status == TRUSTED) call polish_poles(eq, it, loop, now%status, work)
    if (now%status == TRUSTED) call test_boundary(eq, it, loop, own, now, work)
  end subroutine

  ! Steps until X, K and the poles have converged. Otherwise the result is the iterate with the least
  ! residual. The closed loop is reduced again only when the gain has moved it enough to matter.
  subroutine take_steps(eq, it, loop, own, now, work)
    type(riccati), intent(in), target :: eq
    type(iterate), intent(inout) :: it
    type(closed_loop), intent(inout) :: loop
    type(scratch), intent(inout) :: own
    type(outcome), intent(inout) :: now
    type(workspace), intent(inout) :: work
    real(dp) :: error, last_error, drift, left, residual, least(3)
    integer :: step, idle
    logical :: is_best, measured

    call find_gain(eq, it, now%status, work)
    now%backward_error = huge(EPS)
    error = huge(EPS)
    loop%drift = huge(EPS)
    least = huge(EPS)
    idle = 0
    measured = .false.
    do step = 1, MOST_NEWTON_STEPS
      if (now%status == TRUSTED .and. is_stale(loop)) call close_loop(eq, it, loop, now%status, work)
      if (now%status == TRUSTED) call find_residual(eq, it, own%r, now%status, work)
      if (now%status /= TRUSTED .or. (step > IDLE_STEPS .and. is_unstable(eq, loop))) exit
      call find_sizes(eq%n, eq%n, it%x, measured, own%x_change, own%spare, work)
      own%roots(:) = scale(1.0_dp, -work%integers(:eq%n))
      residual = relative_residual(eq, it, own%roots, own%r, own%terms)
      is_best = residual < now%backward_error .and. .not. is_unstable(eq, loop)
      if (is_best) then
        own%best%x(:, :, :) = it%x
        now%backward_error = residual
        now%error = 1
      end if

      call solve_loop(loop, own%r, step >= CHECKED_FROM, own%d, now, work)
      if (now%status /= TRUSTED) exit
      now%steps = step
      call add(it%x, own%d)
      own%dk(:, :) = it%k(:, :, 1)
      own%spare(:, :eq%m) = it%k(:, :, 2)
      call find_gain(eq, it, now%status, work)
      if (now%status /= TRUSTED) exit
      own%dk(:, :) = (it%k(:, :, 1) - own%dk) + (it%k(:, :, 2) - own%spare(:, :eq%m))
      drift = drift_of(eq, loop, own%dk, own%spare, work)
      loop%drift = loop%drift + drift
      ! What the step has left of that, at the rate that was seen or that the condition allows.
      left = drift * min(1.0_dp, STEP_ERROR * now%condition * max(1.0_dp, loop%drift / EPS))
      if (step > 1) left = min(left, 16 * drift * (drift / max(least(2), tiny(EPS))))

      ! An entry that is zero to rounding never settles. It is held to what the data determine.
      last_error = error
      error = error_of(eq, it, measured, own, work)
      if (error > max(goal_of(eq), 0.75_dp * last_error)) then
        call measure_changes(eq, it, loop, own, now, work)
        if (now%status /= TRUSTED) exit
        measured = .true.
        error = error_of(eq, it, measured, own, work)
      end if
      if (is_best) now%error = min(1.0_dp, error)

      idle = merge(0, idle + 1, any([error, drift, xLARGEST(eq%n, eq%n, own%d, eq%n)] < 0.95_dp * least))
      least = min(least, [error, drift, xLARGEST(eq%n, eq%n, own%d, eq%n)])
      if (error <= goal_of(eq) .and. residual <= 2.0_dp**(-16) .and. (left * loop%sensitivity <= 1 .or. left <= EPS**2 .or. idle > 1)) then
        now%error = error
        now%backward_error = 0
        return
      end if
      if (idle >= IDLE_STEPS .and. step > 2 * CHECKED_FROM) exit
    end do

    if (now%status == NO_MEMORY) return
    now%status = UNSTABLE
    if (now%backward_error == huge(EPS)) return
    it%x(:, :, :) = own%best%x
    call find_gain(eq, it, now%status, work)
    if (now%status == TRUSTED) call close_loop(eq, it, loop, now%status, work)
  end subroutine

  ! Whether the closed loop has drifted too far for a good rate of convergence.
  pure logical function is_stale(loop)
    type(closed_loop), intent(in) :: loop
    is_stale = loop%drift > max(EPS, min(sqrt(EPS), 1 / loop%gap_sensitivity))
  end function

  ! Whether a pole lies beyond the boundary by far more than its error, and by more than a narrow gap.
  pure logical function is_unstable(eq, loop)
    type(riccati), intent(in) :: eq
    type(closed_loop), intent(in) :: loop
    real(dp) :: rate

    rate = merge(1.0_dp, open_loop_rate(eq), is_discrete(eq))
    is_unstable = any(-gap_of(eq%kind, loop%poles) > &
                      max(NARROW_GAP * max(abs(loop%poles), rate), loop%errors / GAP_ERROR))
  end function

  ! work%integers := the scaling of the matrix a, which is m x n, where each entry counts as at least
  ! its change, if that is `measured`.
  subroutine find_sizes(m, n, a, measured, change, sizes, work)
    integer, intent(in) :: m, n
    SCALAR, intent(in) :: a(m, n)
    logical, intent(in) :: measured
    real(dp), intent(in) :: change(m, n)
    SCALAR, intent(out) :: sizes(m, n)
    type(workspace), intent(inout) :: work

    sizes = ABS1(a) + NEGLIGIBLE * max(1.0_dp, xLARGEST(m, n, a, m))
    if (measured) sizes = sizes + change
    if (m == n) then
      if (xDIAGONAL_UNITS(n, sizes, work%integers)) return
    end if
    work%integers(:m + n) = 0
    call xEQUILIBRATE(m, n, sizes, work%integers, work%integers(m + n + 1:))
  end subroutine

  ! The larger of the last corrections of X and of K, entry by entry.
  real(dp) function error_of(eq, it, measured, own, work) result(error)
    type(riccati), intent(in) :: eq
    type(iterate), intent(in) :: it
    logical, intent(in) :: measured
    type(scratch), intent(inout) :: own
    type(workspace), intent(inout) :: work
    integer :: n

    n = eq%n
    call find_sizes(n, n, it%x, measured, own%x_change, own%spare, work)
    error = two_to(xSCALED_MAGNITUDE(n, n, own%d, n, work%integers, work%integers(n + 1:)))
    call find_sizes(n, eq%m, it%k, measured, own%k_change, own%spare, work)
    error = max(error, two_to(xSCALED_MAGNITUDE(n, eq%m, own%dk, n, work%integers, work%integers(n + 1:))))
  end function

  ! own%moved := the iterate after a Newton step for the `moved` equation, whose data differ from
  ! those of eq by a few ulps. With `alone`, the step is only for what that has added to the residual.
  subroutine step_with_moved_data(eq, it, loop, alone, moved, own, now, work)
    type(riccati), intent(in) :: eq
    type(iterate), intent(in) :: it
    type(closed_loop), intent(inout) :: loop
    logical, intent(in) :: alone
    type(riccati), intent(out) :: moved
    type(scratch), intent(inout) :: own
    type(outcome), intent(inout) :: now
    type(workspace), intent(inout) :: work
    integer :: j

    call load_riccati(moved, eq, now%status, eq%scaling)
    if (now%status /= TRUSTED) return
    call xJITTER(eq%n, 1, eq%n, 1, MOVE_IN_ULPS, moved%a, work%scalars)
    call xJITTER(eq%n, 1, eq%n, 2, MOVE_IN_ULPS, moved%q, work%scalars)
    call xJITTER(eq%m, 1, eq%m, 3, MOVE_IN_ULPS, moved%r, work%scalars)
    call xJITTER(eq%n, 1, eq%m, 4, MOVE_IN_ULPS, moved%s, work%scalars)
    call xJITTER(eq%n, 1, eq%m, 5, MOVE_IN_ULPS, moved%b, work%scalars)
    call xHERMITIAN_PART(eq%m, moved%r, eq%m)
    own%moved%x(:, :, :) = it%x
    call find_gain(moved, own%moved, now%status, work)
    if (now%status == TRUSTED) call find_residual(moved, own%moved, own%r, now%status, work)
    if (now%status /= TRUSTED) return

    ! The term of second order in the change of K is taken out: with a high gain it would dominate.
    own%spare(:, :eq%m) = own%moved%k(:, :, 1) - it%k(:, :, 1)
    own%moved%l(:, :, 1) = own%moved%l(:, :, 1) - it%l(:, :, 1)
    call xGEMM('N', 'C', eq%n, eq%n, eq%m, ONE, own%moved%l, eq%n, own%spare, eq%n, ONE, own%r, eq%n)
    if (alone) then
      do j = 1, eq%n
        own%spare(:, j) = own%terms * (own%terms(j) * RESIDUAL_NOISE / goal_of(eq))
        own%spare(j, j) = 2 * own%spare(j, j)
      end do
      own%spare(:, :eq%n) = own%spare(:, :eq%n) + own%r(:, :, 1)
      call find_residual(eq, it, own%r, now%status, work)
      own%r(:, :, 1) = own%spare(:, :eq%n) - own%r(:, :, 1)
    end if
    call xHERMITIAN_PART(eq%n, own%r, eq%n)
    if (now%status == TRUSTED) call solve_loop(loop, own%r, .false., own%spare, now, work)
    if (now%status /= TRUSTED) return
    call add(own%moved%x, own%spare(:, :eq%n))
    call find_gain(moved, own%moved, now%status, work)
  end subroutine

  subroutine measure_changes(eq, it, loop, own, now, work)
    type(riccati), intent(in) :: eq
    type(iterate), intent(in) :: it
    type(closed_loop), intent(inout) :: loop
    type(scratch), intent(inout) :: own
    type(outcome), intent(inout) :: now
    type(workspace), intent(inout) :: work
    type(riccati) :: moved

    call step_with_moved_data(eq, it, loop, .true., moved, own, now, work)
    own%x_change(:, :) = ABS1(own%spare(:, :eq%n))
    own%k_change(:, :) = ABS1(own%moved%k(:, :, 1) - it%k(:, :, 1))
  end subroutine

  ! Clears now%regular if a narrow gap is not determined by the data. The status becomes UNSTABLE if
  ! any other pole lies on the wrong side, or if X has no digit that the data determine: rounding
  ! can let the inputs reach any mode, with a gain of 1 / eps. The reduction of the closed loop is lost.
  subroutine test_boundary(eq, it, loop, own, now, work)
    type(riccati), intent(in), target :: eq
    type(iterate), intent(in) :: it
    type(closed_loop), intent(inout) :: loop
    type(scratch), intent(inout) :: own
    type(outcome), intent(inout) :: now
    type(workspace), intent(inout) :: work
    type(riccati), target :: moved
    type(outcome) :: trial
    complex(dp) :: poles(eq%n)
    real(dp) :: rate, gap, change
    integer :: k, nearest
    logical :: narrow

    rate = merge(1.0_dp, open_loop_rate(eq), is_discrete(eq))
    if (rate == 0) rate = maxval(abs(loop%poles))
    poles = loop%poles
    narrow = any(gap_of(eq%kind, poles) <= NARROW_GAP * max(abs(poles), rate))
    if (.not. narrow .and. maxval(ABS1(loop%matrix)) <= SUSPECT_CONDITION * rate) return

    call step_with_moved_data(eq, it, loop, .false., moved, own, trial, work)
    if (trial%status == TRUSTED) then
      if (xLARGEST(eq%n, eq%n, own%spare, eq%n) > max(1.0_dp, xLARGEST(eq%n, eq%n, it%x, eq%n))) now%status = UNSTABLE
    end if
    if (.not. narrow) return
    moved%kind = iand(moved%kind, not(WITH_POLES))
    if (trial%status == TRUSTED) call close_loop(moved, own%moved, loop, trial%status, work)
    if (trial%status == TRUSTED) call polish_poles(moved, own%moved, loop, trial%status, work)
    do k = 1, eq%n
      gap = gap_of(eq%kind, poles(k))
      change = huge(EPS)
      if (trial%status == TRUSTED) then
        nearest = minloc(abs(loop%poles - poles(k)), 1)
        change = abs(loop%poles(nearest) - poles(k))
        loop%poles(nearest) = huge(EPS)
      end if
      if (abs(gap) <= NARROW_GAP * max(abs(poles(k)), rate) .and. change >= abs(gap) / 8) then
        now%regular = .false.
      else if (.not. gap > 0) then
        now%status = UNSTABLE
      end if
    end do
    if (trial%status == NO_MEMORY) now%status = NO_MEMORY
    loop%poles = poles
  end subroutine

end module
