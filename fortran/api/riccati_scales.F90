! The scaling that balances a Riccati equation without E, as the type riccati has it. The arrays
! are stored by rows.
subroutine xRICCATI_SCALES(n, m, kind, a, b, q, r, s, scaling, status)
  use x_descriptions
  use x_riccati_equation
  use x_riccati_scaling
  implicit none
  integer, intent(in) :: n, m, kind
  SCALAR, intent(in), target :: a(*), b(*), q(*), r(*), s(*)
  integer, intent(out) :: scaling(2 * n + m), status
  type(equation) :: stacks
  type(riccati) :: eq
  type(workspace) :: work
  integer, allocatable, target :: integers(:)

  call attach(stacks, a, a, b, q, r, s)
  stacks%given%stored = TRANSPOSE_IT
  allocate (integers(14 * n + 4), stat=status)
  if (lacks_memory(status)) return
  work%integers => integers
  call load_riccati(eq, riccati(n, m, kind, AS_NEEDED, stacks%given), status)
  if (status == TRUSTED) call balance_riccati(eq, status, work)
  if (status == TRUSTED) scaling = eq%scaling
end subroutine
