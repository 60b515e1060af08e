! Newton's method, which polishes a proposed solution of a Riccati equation and measures its errors.
module x_newton
  use x_types
  use x_thresholds
  use x_scaling
  use x_twofold
  use x_riccati_equation
  use x_riccati_residual
  use x_closed_loop
  use x_moved_data
  implicit none
  private
  public :: newton, goal_of

  ! Next to the boundary a step only halves the error, so there is one for each bit. The method has
  ! stalled if so many steps in a row have not reduced any measure of the error.
  integer, parameter :: MOST_NEWTON_STEPS = 60, IDLE_STEPS = 4

  ! The driver checks and refines the corrections after a failed attempt, and once a step moves the
  ! closed loop by this part of an earlier one. Even far from the solution, a half is usual.
  real(dp), parameter :: SLOW = 0.625_dp

  ! An entry of X or K is held to its own size, but not below this part of the largest, or of one.
  real(dp), parameter :: NEGLIGIBLE = 2.0_dp**(-200)

  ! A small step counts as convergence only from the first relative residual, since a singular
  ! closed loop can hide the rest. An X that has not converged is a solution only with the second.
  real(dp), parameter :: MODEST_RESIDUAL = 2.0_dp**(-16), SMALL_RESIDUAL = 2.0_dp**(-40)

  type :: scratch
    SCALAR, allocatable :: best(:, :, :), r(:, :, :), dx(:, :), dk(:, :), spare(:, :)
    real(dp), allocatable :: roots(:), terms(:)  ! of relative_residual
    ! What moved data, and the noise of the residual, do to X and to K, once that has been measured.
    real(dp), allocatable :: x_change(:, :), k_change(:, :)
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
  ! error, and whether it is regular: that is, whether no pole lies on the boundary to rounding.
  ! now%status is TRUSTED unless there is no result.
  subroutine newton(eq, it, loop, now, work)
    type(riccati), intent(in), target :: eq
    type(iterate), intent(inout) :: it
    type(closed_loop), intent(inout) :: loop
    type(outcome), intent(inout) :: now
    type(workspace), intent(inout) :: work
    type(scratch) :: own
    integer :: n, m, j
    real(dp) :: noise, gain

    n = eq%n
    m = eq%m
    allocate (own%best(n, n, 2), own%r(n, n, 2), own%dx(n, n), own%dk(n, m), &
              own%spare(n, max(n, m)), own%roots(n), own%terms(n), stat=now%status)
    if (.not. lacks_memory(now%status)) call take_steps(eq, it, loop, own, now, work)
    ! With a pole of 1e15 in discrete time, even the largest entry is lost in the terms that cancel.
    if (now%status == TRUSTED) now%error = max(now%error, ALL_DIGITS * maxval(own%terms)**2 / &
      max(rate_of(eq) * max(maxval(ABS1(it%x)), NEGLIGIBLE), maxval(ABS1(eq%q)), tiny(EPS)))
    ! K = inv(W) L can converge although a row of W is no more than the noise in X.
    do j = 1, merge(m, 0, now%status == TRUSTED)
      noise = sum(ABS2(eq%b(:, j)) * (RESIDUAL_NOISE * own%terms**2 + NEGLIGIBLE))
      gain = maxval(ABS1(it%k(:, j, 1)))
      if (eq%r(j, j) == ZERO .and. gain > EPS .and. maxval(ABS1(it%l(:, j, 1))) < noise * gain) &
        now%status = UNSTABLE
    end do
    if (now%status == TRUSTED) call polish_poles(eq, it, loop, now%status, work)
    if (now%status == TRUSTED) call test_boundary(eq, it, loop, now, work)
  end subroutine

  ! Steps until X, K and the poles have converged. Otherwise the result is the iterate with the
  ! least residual. The closed loop is reduced again only when the gain has moved it enough.
  subroutine take_steps(eq, it, loop, own, now, work)
    type(riccati), intent(in), target :: eq
    type(iterate), intent(inout) :: it
    type(closed_loop), intent(inout) :: loop
    type(scratch), intent(inout) :: own
    type(outcome), intent(inout) :: now
    type(workspace), intent(inout) :: work
    real(dp) :: error, last_error, drift, left, residual, least_residual, measures(3), least(3)
    integer :: step, idle
    logical :: is_best, carefully

    call find_gain(eq, it, now%status, work)
    loop%drift = huge(EPS)
    least_residual = huge(EPS)
    error = huge(EPS)
    least = huge(EPS)
    idle = 0
    carefully = now%attempts > 1
    do step = 1, MOST_NEWTON_STEPS
      if (now%status /= TRUSTED) exit
      if (is_stale(loop)) call close_loop(eq, it, loop, now%status, work)
      if (now%status == TRUSTED) call find_residual(eq, it, own%r, now%status, work)
      if (now%status /= TRUSTED .or. (step > IDLE_STEPS .and. is_unstable(eq, loop))) exit
      call find_sizes(eq%n, eq%n, it%x, own%x_change, own%spare, work)
      own%roots(:) = scale(1.0_dp, -work%integers(:eq%n))
      residual = relative_residual(eq, it, own%roots, own%r, own%terms)
      is_best = residual < least_residual .and. .not. is_unstable(eq, loop)
      if (is_best) then
        own%best(:, :, :) = it%x
        least_residual = residual
        now%error = 1
      end if

      call solve_loop(loop, own%r, carefully, own%dx, now, work)
      if (now%status == TRUSTED) call advance(eq, it, own, now%status, work)
      if (now%status /= TRUSTED) exit
      now%steps = step
      drift = drift_of(eq, loop, own%dk, own%spare, work)
      loop%drift = loop%drift + drift
      carefully = carefully .or. drift > SLOW * least(2)
      ! The error that is left in the closed loop, at the rate that was seen or that is likely.
      left = drift * min(1.0_dp, STEP_ERROR * now%condition * max(1.0_dp, loop%drift / EPS))
      if (step > 1) left = min(left, 16 * drift * (drift / max(least(2), tiny(EPS))))

      ! An entry that is zero to rounding never settles. It is held to what the data determine.
      last_error = error
      error = error_of(eq, it, own, work)
      if (error > max(goal_of(eq), 0.75_dp * last_error)) then
        call measure_changes(eq, it, loop, own, now, work)
        if (now%status /= TRUSTED) exit
        error = error_of(eq, it, own, work)
      end if
      if (is_best) now%error = min(1.0_dp, error)

      measures = [error, drift, xLARGEST(eq%n, eq%n, own%dx, eq%n)]
      idle = merge(0, idle + 1, any(measures < 0.95_dp * least))
      least = min(least, measures)
      ! The poles have converged if what is left does not move them, or cannot be reduced.
      if (error <= goal_of(eq) .and. residual <= MODEST_RESIDUAL .and. &
          (left * loop%sensitivity <= 1 .or. left <= EPS**2 .or. idle > 1)) then
        now%error = error
        return
      end if
      if (idle >= IDLE_STEPS .and. step > IDLE_STEPS + 2) exit
    end do

    if (now%status == NO_MEMORY) return
    now%status = UNSTABLE
    if (least_residual > SMALL_RESIDUAL) return
    now%backward_error = least_residual
    it%x(:, :, :) = own%best
    call find_gain(eq, it, now%status, work)
    if (now%status == TRUSTED) call close_loop(eq, it, loop, now%status, work)
  end subroutine

  ! Adds own%dx to X, and finds the change own%dk that this makes in K.
  subroutine advance(eq, it, own, status, work)
    type(riccati), intent(in) :: eq
    type(iterate), intent(inout) :: it
    type(scratch), intent(inout) :: own
    integer, intent(out) :: status
    type(workspace), intent(inout) :: work

    call add(it%x, own%dx)
    own%dk(:, :) = it%k(:, :, 1)
    own%spare(:, :eq%m) = it%k(:, :, 2)
    call find_gain(eq, it, status, work)
    own%dk(:, :) = (it%k(:, :, 1) - own%dk) + (it%k(:, :, 2) - own%spare(:, :eq%m))
  end subroutine

  ! Whether the closed loop has drifted too far for a good rate of convergence.
  pure logical function is_stale(loop)
    type(closed_loop), intent(in) :: loop
    is_stale = loop%drift > max(EPS, min(sqrt(EPS), 1 / loop%gap_sensitivity))
  end function

  ! Whether a pole lies beyond the boundary by more than a narrow gap, and far more than its error.
  pure logical function is_unstable(eq, loop)
    type(riccati), intent(in) :: eq
    type(closed_loop), intent(in) :: loop

    is_unstable = any(gap_of(eq%kind, loop%poles) < 0)
    if (is_unstable) is_unstable = any(-gap_of(eq%kind, loop%poles) > &
                                       max(narrow_gaps(eq, loop%poles), loop%errors / GAP_ERROR))
  end function

  ! work%integers := the scaling of the m x n matrix a, where each entry counts as at least its
  ! change, if that has been measured.
  subroutine find_sizes(m, n, a, change, sizes, work)
    integer, intent(in) :: m, n
    SCALAR, intent(in) :: a(m, n)
    real(dp), intent(in), optional :: change(m, n)
    SCALAR, intent(out) :: sizes(m, n)
    type(workspace), intent(inout) :: work

    sizes = ABS1(a) + NEGLIGIBLE * max(1.0_dp, xLARGEST(m, n, a, m))
    if (present(change)) sizes = sizes + change
    if (m == n) then
      if (diagonal_scaling(n, sizes, work%integers)) return
    end if
    work%integers(:m + n) = 0
    call xEQUILIBRATE(m, n, sizes, work%integers, work%integers(m + n + 1:))
  end subroutine

  ! The larger of the last corrections of X and of K, entry by entry.
  real(dp) function error_of(eq, it, own, work) result(error)
    type(riccati), intent(in) :: eq
    type(iterate), intent(in) :: it
    type(scratch), intent(inout) :: own
    type(workspace), intent(inout) :: work
    integer :: n, of_x, of_k

    n = eq%n
    call find_sizes(n, n, it%x, own%x_change, own%spare, work)
    of_x = xSCALED_MAGNITUDE(n, n, own%dx, n, work%integers, work%integers(n + 1:))
    call find_sizes(n, eq%m, it%k, own%k_change, own%spare, work)
    of_k = xSCALED_MAGNITUDE(n, eq%m, own%dk, n, work%integers, work%integers(n + 1:))
    error = two_to(max(of_x, of_k))
  end function

  ! The noise is taken so large that a correction of its true size meets the goal.
  subroutine measure_changes(eq, it, loop, own, now, work)
    type(riccati), intent(in) :: eq
    type(iterate), intent(in) :: it
    type(closed_loop), intent(inout) :: loop
    type(scratch), intent(inout) :: own
    type(outcome), intent(inout) :: now
    type(workspace), intent(inout) :: work
    type(riccati) :: moved
    type(iterate) :: other
    SCALAR, allocatable :: d(:, :)

    if (.not. allocated(own%x_change)) &
      allocate (own%x_change(eq%n, eq%n), own%k_change(eq%n, eq%m), stat=now%status)
    if (lacks_memory(now%status)) return
    call step_with_moved_data(eq, it, loop, moved, other, d, now, work, &
                              own%terms * sqrt(RESIDUAL_NOISE / goal_of(eq)))
    if (now%status /= TRUSTED) return
    own%x_change(:, :) = ABS1(d)
    own%k_change(:, :) = ABS1(other%k(:, :, 1) - it%k(:, :, 1))
  end subroutine

end module
