! Solving with a reduction: transform the right side, solve the reduced equation, transform back.
module x_substitution
  use x_types
  use x_kronecker
  implicit none

contains

  ! The solution overwrites the right side x. That of a factor is at the start of work%scalars
  ! instead. The growth is |operator| |X| / |C| in the balanced equation, which bounds the condition
  ! from below. The status is TRUSTED, UNDERFLOWED, OVERFLOWED, or for a factor UNSTABLE.
  subroutine substitute(eq, red, x, status, growth, work)
    type(equation), intent(in) :: eq
    type(reduction), intent(in) :: red
    SCALAR, intent(inout) :: x(*)
    integer, intent(out) :: status
    real(dp), intent(out) :: growth
    type(workspace), intent(inout) :: work
    integer :: p, power, shift

    status = TRUSTED
    power = 0
    if (is_factor(eq)) then
      p = max(2, eq%p)
      call xFACTOR(eq%n, p, eq%discrete, eq%task == OUTER_FACTOR, red%left%form, red%left%notes, &
                   work%scalars, x, shift, status, power, work%scalars(eq%m * p + 1:), &
                   work%integers)
    else if (red%left%notes(STRUCTURE) == ELIMINATED) then
      call solve_kronecker(eq, red, x, status)
    else if (is_coupled(eq)) then
      call xSOLVE_COUPLED(eq%m, eq%n, eq%task == DUAL_PAIR, red%left%form, red%left%notes, &
                          red%right%form, red%right%notes, x, status, power, work%scalars, &
                          work%integers)
    else
      call xSOLVE(eq%m, eq%n, eq%discrete, eq%sign, is_hermitian(eq), red%left%form, &
                  red%left%notes, red%right%form, red%right%notes, x, shift, status, power, &
                  work%scalars, work%integers)
    end if
    growth = two_to(power)
  end subroutine

  ! Overwrites the residual d with the correction that it calls for. False if either is beyond the
  ! range of the numbers.
  logical function solved_for(eq, red, d, work) result(solved)
    type(equation), intent(in) :: eq
    type(reduction), intent(in) :: red
    SCALAR, intent(inout) :: d(*)
    type(workspace), intent(inout) :: work
    integer :: status
    real(dp) :: growth

    solved = xMAGNITUDE(eq%m, eq%n * unknowns(eq), d, eq%m) /= -NO_EXPONENT
    if (.not. solved) return
    call substitute(unfactored(eq), red, d, status, growth, work)
    solved = status < FAILED
  end function

end module
