! Whether an equation with a large condition number has a unique solution.
!
! The condition does not settle that: a stiff or badly scaled equation has a large one, and is
! solved accurately. So two things are measured, and the operator must pass both.
module x_regularity
  use x_types
  use x_thresholds
  use x_operands
  use x_residual
  use x_scaling
  use x_substitution
  implicit none
  private
  public :: test_regularity

contains

  ! Sets red%regular if the operator is not singular to working precision.
  subroutine test_regularity(eq, red, now, work)
    type(equation), intent(in) :: eq
    type(reduction), intent(inout) :: red
    type(outcome), intent(inout) :: now
    type(workspace), intent(inout) :: work
    SCALAR, allocatable, target :: c(:, :), y(:), d(:)
    integer, allocatable :: scaling(:, :)
    type(equation) :: trial
    integer :: k, failed
    real(dp) :: harm

    allocate (c(eq%m * eq%n, unknowns(eq)), y(entries(eq)), d(entries(eq)), &
              scaling(eq%m + eq%n, unknowns(eq)), stat=failed)
    if (failed /= 0) now%status = NO_MEMORY
    if (failed /= 0) return
    trial = eq
    trial%p = eq%n
    if (eq%lyapunov) trial%task = HERMITIAN_SOLUTION
    do k = 1, unknowns(eq)
      trial%given(GIVEN_C + k - 1) = operand(c(:, k))
      call balanced_scaling(trial, red, .true., k, scaling(:, k))
    end do

    call draw_random(trial, red, .false., level(eq, red, now%condition), c, work)
    harm = harm_of_rounding(trial, red, scaling, y, d, work)
    if (harm < 0) then
      ! Rounding limits the growth in a singular equation. So growth beyond the range of the
      ! numbers is harmless if the reduction has rounded nothing.
      red%regular = red%left%notes(AT_Q) == 0 .and. red%right%notes(AT_Q) == 0
    else if (harm <= TWO_DIGITS) then
      c = ZERO
      red%regular = contracts(trial, red, scaling, y, d, work)
    end if
  end subroutine

  ! The exponent of a right side that lies as far below one as its solution will lie above.
  integer function level(eq, red, condition)
    type(equation), intent(in) :: eq
    type(reduction), intent(in) :: red
    real(dp), intent(in) :: condition
    integer :: left(2), right(2), power, magnitude
    real(dp) :: weights(2), big

    call TERMS(eq%discrete, eq%sign, red%left%notes, red%right%notes, left, right, weights, power, &
               magnitude, big)
    level = max(-900, min(900, (power + magnitude - exponent_for(condition)) / 2))
  end function

  ! y := unknowns, or else right sides, that are 2**power times random numbers in the balanced
  ! equation.
  subroutine draw_random(eq, red, of_unknown, power, y, work)
    type(equation), intent(in) :: eq
    type(reduction), intent(in) :: red
    logical, intent(in) :: of_unknown
    integer, intent(in) :: power
    SCALAR, intent(out) :: y(eq%m * eq%n, *)
    type(workspace), intent(inout) :: work
    integer :: k

    call xRANDOM(eq%m, eq%n * unknowns(eq), y)
    if (eq%lyapunov) call xMIRROR(eq%m, y, eq%m)
    do k = 1, unknowns(eq)
      call balanced_scaling(eq, red, of_unknown, k, work%integers)
      work%integers(:eq%m + eq%n) = -work%integers(:eq%m + eq%n)
      call xRESCALE(eq%m, eq%n, y(:, k), eq%m, work%integers, work%integers(eq%m + 1:), power)
    end do
  end subroutine

  ! The first test: the relative error of the solution y for a random right side, once the
  ! coefficients have moved by a few ulps. It is negative if something overflows.
  real(dp) function harm_of_rounding(eq, red, scaling, y, d, work) result(harm)
    type(equation), intent(in) :: eq
    type(reduction), intent(in) :: red
    integer, intent(in) :: scaling(*)
    SCALAR, intent(out) :: y(*), d(*)
    type(workspace), intent(inout) :: work
    type(equation) :: moved
    integer :: draw

    harm = -1
    call load_right_side(eq, y)
    if (.not. solved_for(eq, red, y, work)) return
    moved = eq
    do draw = 1, DRAWS
      moved%draw = draw
      call residual(moved, y, scaling, FULLY, d, work)
      harm = -1
      if (.not. solved_for(eq, red, d, work)) return
      harm = scaled_size(eq, d, scaling) / scaled_size(eq, y, scaling)
      if (harm > TWO_DIGITS) return
      ! A very small error needs no further draw, unless a pivot is only a few ulps: the move can
      ! then give it the very value that rounding has.
      if (harm <= TWO_DIGITS**(DRAWS + 1 - draw) .and. red%cancellation <= SUSPECT_CONDITION) return
    end do
  end function

  ! The second test: whether refinement takes a random start y to zero, the solution for a zero
  ! right side. A poor scaling can hide a singularity from the first test. But no step changes the
  ! part of y that lies in a null space, in any scaling.
  logical function contracts(eq, red, scaling, y, d, work)
    type(equation), intent(in) :: eq
    type(reduction), intent(in) :: red
    integer, intent(in) :: scaling(*)
    SCALAR, intent(out) :: y(entries(eq)), d(entries(eq))
    type(workspace), intent(inout) :: work
    integer :: step

    contracts = .false.
    call draw_random(eq, red, .true., 0, y, work)
    do step = 1, STEPS_TO_CLEAR
      call residual(eq, y, scaling, FULLY, d, work)
      if (.not. solved_for(eq, red, d, work)) return
      y = y + d
      contracts = scaled_size(eq, y, scaling) <= CLEARED
      if (contracts) return
    end do
  end function

end module
