! For an iteration outside the core: the residual r of x if `extended`, and otherwise its backward
! error. `limit` is the backward error above which the driver would refine.
subroutine xMEASURE(description, a, e, b, f, c, h, x, extended, r, error, limit, space)
  use x_descriptions
  use x_scaling
  implicit none
  integer, intent(in) :: description(DESCRIPTION_LENGTH)
  SCALAR, intent(in), target :: a(*), e(*), b(*), f(*), c(*), h(*), x(*)
  logical, intent(in) :: extended
  SCALAR, intent(out), target :: r(*), space(*)
  real(dp), intent(out) :: error, limit
  type(equation) :: eq
  type(reduction) :: red
  type(workspace) :: work
  real(dp) :: spread

  eq = described(description)
  call attach(eq, a, e, b, f, c, h)
  call lay_out(eq, described_sizes(description), space, red, work)
  limit = backward_promise(max(eq%m, eq%n)) / 3
  error = 0
  if (extended) then
    call BLANK_NOTES(eq%m, red%left%notes)
    call BLANK_NOTES(eq%n, red%right%notes)
    call find_scaling(eq, red, x, spread, work)
    call residual(eq, x, work%scaling, FULLY, r, work)
  else
    error = backward_error(eq, x, work)
  end if
end subroutine
