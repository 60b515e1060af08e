! Iterative refinement, with residuals in twice the working precision. It also measures the error.
module x_refinement
  use x_types
  use x_thresholds
  use x_operands
  use x_residual
  use x_scaling
  use x_substitution
  use x_inherent_error
  use x_mend_factor
  implicit none
  private
  public :: refine

contains

  ! Refines the solution or factor x until its error meets the goal or stops shrinking, and puts the
  ! errors in `now`. x is never made worse. work%scaling is that of x, on entry and on exit.
  subroutine refine(given, red, goal, x, now, work)
    type(equation), intent(in) :: given
    type(reduction), intent(in) :: red
    real(dp), intent(in) :: goal
    SCALAR, intent(inout) :: x(given%m, given%n * unknowns(given))
    type(outcome), intent(inout) :: now
    type(workspace), intent(inout) :: work
    SCALAR, allocatable :: low(:), u(:, :)
    type(equation) :: eq
    integer :: m, shift, failed
    logical :: changed

    eq = given
    m = eq%m
    allocate (low(size(x)), u(m, merge(m, 0, is_factor(eq))), stat=failed)
    if (failed /= 0) now%status = NO_MEMORY
    if (failed /= 0) return
    eq%shift = centring_shift(eq, x, work%scaling(:, 1))
    shift = eq%shift / merge(2, 1, is_factor(eq))
    call xSHIFT(m, size(x, 2), x, m, shift)
    if (is_factor(eq)) then
      u(:, :) = x
      call xHERMITIAN_PRODUCT(eq%task == OUTER_FACTOR, m, u, u, ZERO, x)
    end if
    if (shift /= 0) call find_scaling(unfactored(eq), red, x, now%spread, work)

    call iterate(eq, red, goal, x, low, changed, now, work)
    if (changed .and. now%error > ACCURATE) call explain_error(eq, red, x, low, now, work)

    if (is_factor(eq)) then
      if (changed) call correct_factor(eq, red, goal, u, x, low, now, work)
      x = u
    end if
    shift = -shift
    call xRESTORE_SCALE(m, size(x, 2), x, .false., work%integers, work%integers, shift, now%status)
  end subroutine

  ! The loop of refinement. If `changed`, the result is x + low; otherwise x is as it was.
  subroutine iterate(eq, red, goal, x, low, changed, now, work)
    type(equation), intent(in) :: eq
    type(reduction), intent(in) :: red
    real(dp), intent(in) :: goal
    SCALAR, intent(inout) :: x(entries(eq))
    SCALAR, intent(out) :: low(entries(eq))
    logical, intent(out) :: changed
    type(outcome), intent(inout) :: now
    type(workspace), intent(inout) :: work
    SCALAR, allocatable :: d(:), start(:)
    integer :: step, failed
    real(dp) :: aim, rate, least, change, normwise, last_change, last_normwise, first_spread, missed
    logical :: confirmed

    changed = .false.
    allocate (d(size(x)), start(size(x)), stat=failed)
    if (failed /= 0) now%status = NO_MEMORY
    if (failed /= 0) return
    now%error = 1
    now%normwise_error = 1
    first_spread = now%spread
    aim = goal
    confirmed = eq%refine /= ALWAYS
    missed = 1
    if (is_factor(eq) .and. .not. now%regular) missed = shortfall(eq, red, x, start, d, work)
    do step = 1, MOST_STEPS
      rate = min(1.0_dp, STEP_ERROR * now%condition * now%spread)
      if (step == 1) then
        call residual(eq, x, work%scaling, merge(ROUGHLY, FULLY, rate * ROUGH_RESIDUAL <= goal), &
                      d, work)
      else
        call residual(eq, x, work%scaling, FULLY, d, work, low)
      end if
      ! If rate = 1, a small correction proves nothing, so the residual also bounds the error.
      least = 0
      if (rate == 1) least = least_error(eq, d, work)
      if (.not. solved_for(eq, red, d, work)) exit
      now%steps = now%steps + 1
      call measure_correction(eq, x, d, change, normwise, work)
      normwise = missed * normwise
      change = max(change, least, normwise / 2)

      ! While the small entries have no digits, only the large ones can show progress. At a stall,
      ! the last two corrections are samples of the noise, and the error is a third.
      if (step == 1) then
        now%first_error = change
      else if (change > PROGRESS * last_change .and. &
               (change <= TWO_DIGITS .or. normwise > TWO_DIGITS * last_normwise)) then
        now%error = min(1.0_dp, 2 * max(now%error, change))
        now%normwise_error = 2 * max(now%normwise_error, normwise)
        exit
      end if

      ! The correction is the error before the step. A factor is only measured by its first one.
      if (change > TWO_DIGITS .or. (is_factor(eq) .and. step == 1)) rate = 1
      now%error = min(1.0_dp, rate * change)
      now%normwise_error = rate * normwise
      if (step == 1) then
        if (now%error <= goal .or. eq%refine == NEVER) then
          if (.not. is_factor(eq) .and. normwise <= TWO_DIGITS) x = x + d
          return
        end if
        if (is_factor(eq)) aim = FACTOR_GOAL
        start(:) = x
        low = ZERO
      end if
      call xACCUMULATE(size(x), ONE, d, x, low)
      call normalize(x, low)
      changed = step > 1
      if (now%error <= aim .and. (confirmed .or. rate < 1)) exit
      ! x can settle on the rounding errors of its own residual. With full accuracy as the goal,
      ! those count, so a last step takes the same x + low in two other parts.
      if (now%error <= aim) call split_anew(x, low)
      confirmed = confirmed .or. now%error <= aim
      if (change > TWO_DIGITS .and. now%spread > OUT_OF_REACH * first_spread) exit

      ! The step may have cleared the noise from small entries, and so changed the scaling.
      call find_scaling(unfactored(eq), red, x, now%spread, work)
      last_normwise = normwise
      last_change = max(normwise / 2, scaled_size(eq, d, work%scaling))
    end do
    if (step > 1 .and. .not. changed) x = start
    if (changed) call normalize(x, low)
  end subroutine

  ! The size of x, which comes from a factor, over that of the solution y by Bartels-Stewart. Beside
  ! a double pole on the boundary y is far too small, and so are the corrections from that method.
  real(dp) function shortfall(eq, red, x, origin, y, work)
    type(equation), intent(in) :: eq
    type(reduction), intent(in) :: red
    SCALAR, intent(in) :: x(*)
    SCALAR, intent(out) :: origin(entries(eq)), y(*)
    type(workspace), intent(inout) :: work

    shortfall = 1
    origin = ZERO
    call residual(eq, origin, work%scaling, ROUGHLY, y, work)
    if (solved_for(eq, red, y, work)) shortfall = &
      two_to(max(0, xMAGNITUDE(eq%n, eq%n, x, eq%n) - max(-2000, xMAGNITUDE(eq%n, eq%n, y, eq%n))))
  end function

  elemental subroutine split_anew(high, low)
    SCALAR, intent(inout) :: high, low

    low = low + (high - high * (1 + EPS))
    high = high * (1 + EPS)
  end subroutine

  ! The size of the correction d: entry by entry, and against the largest entry of x.
  subroutine measure_correction(eq, x, d, change, normwise, work)
    type(equation), intent(in) :: eq
    SCALAR, intent(in) :: x(*)
    SCALAR, intent(inout) :: d(*)
    real(dp), intent(out) :: change, normwise
    type(workspace), intent(in) :: work
    integer :: m, width

    m = eq%m
    width = eq%n * unknowns(eq)
    if (eq%shift > 0 .and. .not. is_factor(eq)) then
      ! What will underflow in the user's units is dropped: it need not be resolved.
      call xSHIFT(m, width, d, m, -eq%shift)
      call xSHIFT(m, width, d, m, eq%shift)
    end if
    normwise = two_to(xMAGNITUDE(m, width, d, m) - max(-2000, xMAGNITUDE(m, width, x, m)))
    change = max(normwise / 2, scaled_size(eq, d, work%scaling))
  end subroutine

  ! The even exponent that puts the solution and the right side on either side of one, if they are
  ! far from it, but no entry beyond 2**1000. Their residual then neither overflows nor underflows.
  integer function centring_shift(eq, x, scaling) result(shift)
    type(equation), intent(in) :: eq
    SCALAR, intent(in) :: x(*)
    integer, intent(in) :: scaling(:)
    integer :: m, degree, given, top, bottom

    m = eq%m
    degree = merge(2, 1, is_factor(eq))
    given = right_side_magnitude(eq)
    top = degree * max(given, xMAGNITUDE(m, eq%n * unknowns(eq), x, m))
    bottom = min(degree * given, -highest(scaling(:m)) - highest(scaling(m + 1:)))
    shift = -2 * (max(top + bottom, 2 * (top - 1000)) / 4)
    if (abs(shift) <= SAFE_RANGE .or. given == NO_EXPONENT) shift = 0

  contains

    pure integer function highest(scales)
      integer, intent(in) :: scales(:)
      highest = max(-ZERO_LINE, maxval(scales, scales /= ZERO_LINE))
    end function

  end function

  ! Turns u into the factor of the refined solution x + low, as far as that is of use.
  subroutine correct_factor(eq, red, goal, u, x, low, now, work)
    type(equation), intent(in) :: eq
    type(reduction), intent(in) :: red
    real(dp), intent(in) :: goal
    SCALAR, intent(inout) :: u(*), x(*), low(*)
    type(outcome), intent(inout) :: now
    type(workspace), intent(inout) :: work
    integer :: n

    n = eq%n
    if (now%undetermined .and. now%error > USEFUL_ERROR) then
      ! The data leave some row without a digit, so all rows are held to the largest.
      call balanced_scaling(eq, red, .true., 1, work%integers)
      work%scaling(:, 1) = work%integers(:2 * n) + minval(work%scaling(:n, 1) - work%integers(:n))
    end if
    if (now%undetermined) now%error = now%normwise_error
    if (now%error <= USEFUL_ERROR) then
      call mend_factor(eq, goal, u, x, low, now, work)
    else
      now%error = 1
    end if
    now%undetermined = now%undetermined .and. now%error <= TWO_DIGITS
  end subroutine

end module
