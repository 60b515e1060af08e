! What is measured about a solution, and when it is refined. x_verdict judges the measurements.
module x_check
  use x_types
  use x_thresholds
  use x_operands
  use x_scaling
  use x_backward_error
  use x_condition
  use x_refinement
  use x_regularity
  implicit none
  private
  public :: check

contains

  ! Fills in `now` for the solution or factor x, which has shown this growth, and refines x if it
  ! may be inaccurate. An x that passes at once costs O(m^2 + n^2) operations.
  subroutine check(eq, red, growth, x, now, work)
    type(equation), intent(in) :: eq
    type(reduction), intent(inout) :: red
    real(dp), intent(in) :: growth
    SCALAR, intent(inout) :: x(*)
    type(outcome), intent(inout) :: now
    type(workspace), intent(inout) :: work

    call find_scaling(eq, red, x, now%spread, work)
    now%condition = modal_condition(eq, red, now%spread, work)
    if (now%condition <= HARMLESS) then
      now%spread = 1
      return
    end if
    call estimate_condition(eq, red, growth, now, work)
    if (now%condition > SUSPECT_CONDITION .or. eq%suspected) then
      if (.not. red%regular) call test_regularity(eq, red, now, work)
      now%regular = red%regular
    end if

    if (needs_refinement(eq, red, growth, now)) &
      call refine(eq, red, merge(EXACT, ACCURATE, eq%refine == ALWAYS), x, now, work)

    ! An accurate solution can still have too large a backward error in the user's units.
    call measure_backward_error(eq, red, x, now, work)
    if (now%backward_error > backward_promise(max(eq%m, eq%n)) / 3 .and. now%error <= ACCURATE) then
      call refine(eq, red, BACKWARD_GOAL, x, now, work)
      call measure_backward_error(eq, red, x, now, work)
    end if
  end subroutine

  ! If both coefficients are modal as they are given, each block of X is solved for alone, however
  ! the modes differ in speed and in size. This is the largest condition of a block, or else huge.
  real(dp) function modal_condition(eq, red, spread, work) result(condition)
    type(equation), intent(in) :: eq
    type(reduction), intent(in) :: red
    real(dp), intent(in) :: spread
    type(workspace), intent(in) :: work
    real(dp) :: skew

    condition = huge(EPS)
    if (any([red%left%notes([BAND, AT_Q]), red%right%notes([BAND, AT_Q])] /= 0)) return
    if (eq%pencils .or. is_factor(eq) .or. eq%refine == ALWAYS) return
    if (spread > OUT_OF_REACH .or. any(work%scaling(:, 1) == ZERO_LINE)) return
    skew = modal_skew(eq%m, red%left%form, red%left%notes, work%scaling) * &
           modal_skew(eq%n, red%right%form, red%right%notes, work%scaling(eq%m + 1:, 1))
    if (skew <= NEARLY_NORMAL) condition = red%cancellation * skew**2
  end function

  ! The condition number of the eigenvectors of a modal form s, in the scaling of the solution:
  ! |block - a I| / w for a block with the eigenvalues a +- i w, and 1 / eps for a triangular one.
  pure real(dp) function modal_skew(n, s, notes, scaling) result(skew)
    integer, intent(in) :: n, notes(*), scaling(n)
    SCALAR, intent(in) :: s(n, n)
    real(dp) :: b, c, h
    integer :: j, power(2)

    skew = 1
    do j = 1, n - 1
      power = scaling(notes(ORDER_AT + [j - 1, j])) + notes(SCALES_AT(COLUMN_SIDE, n) + [j - 1, j])
      b = ABS1(s(j, j + 1)) * two_to(power(1) - power(2))
      c = ABS1(s(j + 1, j)) * two_to(power(2) - power(1))
      if (b + c == 0) cycle
      h = ABS1(s(j, j) - s(j + 1, j + 1)) / (2 * max(b, c))
      skew = max(skew, (1 + h) / sqrt(max(min(b, c) / max(b, c) - h**2, EPS**2)))
    end do
  end function

  logical function needs_refinement(eq, red, growth, now) result(needed)
    type(equation), intent(in) :: eq
    type(reduction), intent(in) :: red
    real(dp), intent(in) :: growth
    type(outcome), intent(in) :: now

    if (eq%refine /= AS_NEEDED) then
      needed = eq%refine == ALWAYS
    else if (.not. now%regular .or. red%cancellation > harmless_cancellation(max(eq%m, eq%n))) then
      needed = .true.
    else if (now%condition * now%spread <= HARMLESS) then
      needed = .false.
    else if (is_large_and_even(eq, red, now) .and. growth >= now%condition / DENSE_SHORTFALL &
             .and. now%method /= BY_HESSENBERG) then
      needed = .not. all_dense(eq)
    else
      needed = .true.
    end if
  end function

  ! Whether the equation may be spared refinement if its data are dense: see DENSE_FROM.
  pure logical function is_large_and_even(eq, red, now)
    type(equation), intent(in) :: eq
    type(reduction), intent(in) :: red
    type(outcome), intent(in) :: now

    is_large_and_even = max(eq%m, eq%n) >= DENSE_FROM .and. now%spread <= DENSE_SPREAD .and. &
                        all(is_backward_stable([red%left, red%right]))
  end function

  ! Whether a reduction took only unitary transformations, of data within the safe range.
  elemental logical function is_backward_stable(side)
    type(reduced_pencil), intent(in) :: side
    is_backward_stable = all(side%notes([BALANCED, INEXACT, SHIFT_OF(1), SHIFT_OF(2)]) == 0) .and. &
                         all(side%notes(SIZE_OF(1):SIZE_OF(2)) <= SAFE_RANGE)
  end function

  ! The condition lies between the growth and the estimate from the eigenvalues. A solve for a
  ! random right side tells where, and is made only if a decision depends on that.
  subroutine estimate_condition(eq, red, growth, now, work)
    type(equation), intent(in) :: eq
    type(reduction), intent(inout) :: red
    real(dp), intent(in) :: growth
    type(outcome), intent(inout) :: now
    type(workspace), intent(inout) :: work
    real(dp) :: skewness, limit
    logical :: large, undecided

    skewness = two_to(max(red%left%notes(SKEWNESS), red%right%notes(SKEWNESS)))
    limit = HARMLESS / (now%spread * skewness)
    large = is_large_and_even(eq, red, now)
    undecided = (red%condition > limit .and. (growth <= limit .or. large)) .or. &
                (red%condition > SUSPECT_CONDITION .and. growth <= SUSPECT_CONDITION)
    ! A probe multiplies by the adjoint of the right pencil, which a complex coupled pair does not.
    if (is_coupled(eq) .and. PARTS == 2) undecided = .false.

    if (undecided .and. red%probed == 0) then
      red%probed = probe(eq, red, work)
      ! A second solve with the result of the first often spares a large pencil the longer test.
      if (large .and. eq%lyapunov .and. red%left%notes(AT_T) > 0 .and. &
          max(red%probed, growth) > SUSPECT_CONDITION) red%regular = SUSPECT_CONDITION >= &
        sensitivity(eq, red, work%scalars, work%scalars(eq%n**2 + 1:))
    end if
    now%condition = max(merge(red%probed, red%condition, undecided), growth) * skewness
  end subroutine

  ! It is left at zero where it is known to be small: after unitary transformations alone, unless a
  ! factor was badly corrected, and for a very accurate solution.
  subroutine measure_backward_error(eq, red, x, now, work)
    type(equation), intent(in) :: eq
    type(reduction), intent(in) :: red
    SCALAR, intent(in) :: x(*)
    type(outcome), intent(inout) :: now
    type(workspace), intent(inout) :: work

    now%backward_error = 0
    if (now%status >= FAILED .or. (now%steps > 0 .and. now%error <= BACKWARD_GOAL)) return
    if (all(is_backward_stable([red%left, red%right])) .and. &
        .not. (is_factor(eq) .and. now%error > ACCURATE)) return
    now%backward_error = backward_error(eq, x, work)
    if (.not. now%backward_error <= 1) now%backward_error = 1
  end subroutine

end module
