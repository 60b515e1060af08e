! Between the flat arrays that Python passes, which codes.py lays out, and the types of the driver.
module x_descriptions
  use x_types
  use x_storage
  implicit none

contains

  ! The equation that the integers describe, without its matrices.
  function described(description) result(eq)
    integer, intent(in) :: description(DESCRIPTION_LENGTH)
    type(equation) :: eq

    eq%task = description(AT_TASK)
    eq%m = description(AT_M)
    eq%n = description(AT_N)
    eq%p = description(AT_P)
    eq%sign = description(AT_SIGN)
    eq%discrete = description(AT_DISCRETE) /= 0
    eq%pencils = description(AT_PENCILS) /= 0
    eq%lyapunov = description(AT_LYAPUNOV) /= 0
    eq%refine = description(AT_REFINE)
    eq%options = description(AT_LEFT_OPTIONS:AT_RIGHT_OPTIONS)
    eq%given%stored = description(AT_STORED_A:AT_STORED_H)
  end function

  ! The sizes that xSTACK_SPACE has entered. The large ones are counted in lines of 8 scalars.
  function described_sizes(description) result(sizes)
    integer, intent(in) :: description(DESCRIPTION_LENGTH)
    type(block_sizes) :: sizes

    sizes = block_sizes(8_int64 * description(AT_SCALAR_LINES), &
                        8_int64 * description(AT_FORM_LINES), description(AT_INTEGERS), &
                        description(AT_LEFT_LWORK:AT_RIGHT_LWORK))
  end function

  ! Points the equation at the user's arrays, each of which may hold a stack.
  subroutine attach(eq, a, e, b, f, c, h)
    type(equation), intent(inout) :: eq
    SCALAR, intent(in), target :: a(*), e(*), b(*), f(*), c(*), h(*)
    integer(int64), parameter :: ANY_LENGTH = 2_int64**56

    eq%given(GIVEN_A)%entries => a(:ANY_LENGTH)
    eq%given(GIVEN_E)%entries => e(:ANY_LENGTH)
    eq%given(GIVEN_B)%entries => b(:ANY_LENGTH)
    eq%given(GIVEN_F)%entries => f(:ANY_LENGTH)
    eq%given(GIVEN_C)%entries => c(:ANY_LENGTH)
    eq%given(GIVEN_H)%entries => h(:ANY_LENGTH)
  end subroutine

  ! The operand that is member number k of a stack, counted from zero.
  function member_of(stack, k, length) result(member)
    type(operand), intent(in) :: stack
    integer, intent(in) :: k, length
    type(operand) :: member

    member%entries => stack%entries(k * int(length, int64) + 1:(k + 1_int64) * length)
    member%stored = stack%stored
  end function

  ! The error of a solution that was not refined is estimated from its condition and spread.
  pure function report_of(best) result(report)
    type(outcome), intent(in) :: best
    integer :: report(REPORT_LENGTH)
    real(dp) :: error

    error = best%error
    if (error == 0) error = EPS / 2 * best%condition * best%spread
    report(AT_STATUS) = best%status
    report(AT_METHOD) = best%method
    report(AT_ATTEMPTS) = best%attempts
    report(AT_STEPS) = best%steps
    report(AT_FIRST:AT_SECOND) = best%pair
    report(AT_ERROR:AT_CONDITION) = NO_EXPONENT
    if (error > 0) report(AT_ERROR) = exponent_for(min(1.0_dp, max(EPS, error)))
    if (best%condition > 0) report(AT_CONDITION) = exponent_for(best%condition)
  end function

end module
