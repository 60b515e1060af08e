! One attempt at an equation: reduce it, look at the eigenvalues, substitute, and check.
module x_attempt
  use x_types
  use x_thresholds
  use x_operands
  use x_scaling
  use x_kronecker
  use x_substitution
  use x_condition
  use x_check
  implicit none
  private
  public :: attempt, attempt_kronecker

contains

  ! Solves for x with the reductions that eq%options ask for, unless they are kept. With
  ! FORCE_UNITS among the options, work%scaling is that of an earlier solution. If the result is in
  ! doubt, work%scaling returns its own.
  subroutine attempt(eq, red, x, now, work)
    type(equation), intent(in) :: eq
    type(reduction), intent(inout) :: red
    SCALAR, intent(out) :: x(*)
    type(outcome), intent(out) :: now
    type(workspace), intent(inout) :: work
    integer :: m, n

    if (.not. has(eq%options(2), STOP_AT_HESSENBERG)) then
      call reduce_and_solve(eq, red, x, now, work)
      return
    end if

    ! The solver wants a Hessenberg form on the left, so X' is solved for.
    m = eq%m
    n = eq%n
    call swap_sides(red, work)
    call reduce_and_solve(adjoint_equation(eq), red, x, now, work)
    call swap_sides(red, work)
    call xCOPY(m * n, x, 1, work%scalars, 1)
    call xADJOINT_COPY(n, m, work%scalars, n, x, m)
    work%integers(:m + n) = work%scaling(:, 1)
    work%scaling(:m, 1) = work%integers(n + 1:n + m)
    work%scaling(m + 1:, 1) = work%integers(:n)
    now%pair = [now%pair(2), now%pair(1)]
  end subroutine

  subroutine swap_sides(red, work)
    type(reduction), intent(inout) :: red
    type(workspace), intent(inout) :: work
    type(reduced_pencil) :: left

    left = red%left
    red%left = red%right
    red%right = left
    work%lwork = [work%lwork(2), work%lwork(1)]
  end subroutine

  subroutine reduce_and_solve(eq, red, x, now, work)
    type(equation), intent(in) :: eq
    type(reduction), intent(inout) :: red
    SCALAR, intent(out) :: x(*)
    type(outcome), intent(out) :: now
    type(workspace), intent(inout) :: work

    if (.not. is_factor(eq)) call prepare_right_side(eq, x)
    if (.not. red%kept) call reduce(eq, x, red, work)
    now%method = method_of(eq, red)
    now%status = max(red%left%notes(OUTCOME), red%right%notes(OUTCOME))
    if (now%status == TRUSTED .and. red%condition == 0) call screen(eq, red, now, work)
    if (now%status == TRUSTED) call solve_and_check(eq, red, x, now, work)
  end subroutine

  ! Solves for x by elimination. On entry x is an earlier solution, of a regular equation. It sets
  ! the scales of the rows, so the elimination is repeated until its refinement converges.
  subroutine attempt_kronecker(eq, red, x, now, work)
    type(equation), intent(in) :: eq
    type(reduction), intent(inout) :: red
    SCALAR, intent(inout) :: x(*)
    type(outcome), intent(out) :: now
    type(workspace), intent(inout) :: work
    integer :: round

    do round = 1, MOST_ELIMINATIONS
      now = outcome(method=BY_KRONECKER)
      call factor_kronecker(eq, x, red, now%status, work)
      if (now%status /= TRUSTED) return
      ! Nothing is known of the condition, so the worst is assumed.
      red = reduction(red%left, red%right, condition=2 * OUT_OF_REACH, probed=2 * OUT_OF_REACH, &
                      regular=.true.)
      call prepare_right_side(eq, x)
      call solve_and_check(eq, red, x, now, work)
      if (now%error <= ACCURATE) return
    end do
  end subroutine

  ! Reduces both pencils. c is the right side, unless a factor is asked for.
  subroutine reduce(eq, c, red, work)
    type(equation), intent(in) :: eq
    SCALAR, intent(in) :: c(*)
    type(reduction), intent(inout) :: red
    type(workspace), intent(inout) :: work
    integer :: sides(2)

    sides = NO_SIDE
    if (has(eq%options(1), FORCE_UNITS)) then
      call ACTING_SIDES(eq%task, .true., 1, sides)
      sides = -sides
    else if (has(eq%options(1), TRY_UNITS) .and. is_factor(eq)) then
      call load_right_side(eq, work%scalars)
      call right_side_scaling(eq, work%scalars, sides, work)
    else if (has(eq%options(1), TRY_UNITS)) then
      call right_side_scaling(eq, c, sides, work)
    end if
    call reduce_side(1, eq%m, eq%given(GIVEN_A), eq%given(GIVEN_E), work%scaling(:, 1), red%left)
    if (.not. eq%lyapunov) call reduce_side(2, eq%n, eq%given(GIVEN_B), eq%given(GIVEN_F), &
                                            work%scaling(eq%m + 1:, 1), red%right)
    red = reduction(red%left, red%right)

  contains

    subroutine reduce_side(k, n, a, e, scaling, side)
      integer, intent(in) :: k, n
      type(operand), intent(in) :: a, e
      integer, intent(inout) :: scaling(*)
      type(reduced_pencil), intent(in) :: side
      call xREDUCE_GIVEN(n, eq%pencils, eq%options(k), [a%stored, e%stored], a%entries, n, &
                         e%entries, n, scaling, sides(k), side%form, side%notes, work%scalars, &
                         work%integers, work%lwork(k))
    end subroutine

  end subroutine

  pure integer function method_of(eq, red) result(method)
    type(equation), intent(in) :: eq
    type(reduction), intent(in) :: red

    if (red%left%notes(STRUCTURE) == HESSENBERG) then
      method = BY_HESSENBERG
    else if (has(eq%options(1), FORCE_UNITS)) then
      method = BY_RESCALED_SCHUR
    else
      method = BY_SCHUR
    end if
  end function

  subroutine solve_and_check(eq, red, x, now, work)
    type(equation), intent(in) :: eq
    type(reduction), intent(inout) :: red
    SCALAR, intent(inout) :: x(*)
    type(outcome), intent(inout) :: now
    type(workspace), intent(inout) :: work
    real(dp) :: growth

    if (is_factor(eq)) call prepare_right_side(eq, work%scalars)
    call substitute(eq, red, x, now%status, growth, work)
    if (now%status /= TRUSTED) return
    if (eq%refine == UNCHECKED) then
      now%condition = max(red%condition, growth)
      now%regular = now%condition <= SUSPECT_CONDITION
    else
      call check(eq, red, growth, x, now, work)
      if (now%spread >= WORTH_RESCALING) call fill_zero_lines(eq, red, work)
    end if
  end subroutine

end module
