! Doubling in twice the working precision. Where the inputs barely reach a mode, rounding
! B inv(R) B' decides on which side of the boundary that mode ends. A proposal in working precision
! then leads Newton's method to a solution that does not stabilize.
module x_precise_doubling
  use x_types
  use x_twofold, only: take_adjoint
  use x_arithmetic
  use x_riccati_map
  use x_riccati_equation
  use x_doubling, only: double
  use x_recursion
  use x_exponential
  use x_interval
  implicit none
  private
  public :: propose_precisely

contains

  ! x is a matrix of x_twofold. The `nudge` and the status are those of propose_by_doubling, but R
  ! must be nonsingular.
  subroutine propose_precisely(eq, nudge, x, status)
    type(riccati), intent(in) :: eq
    real(dp), intent(in) :: nudge
    SCALAR, intent(out), contiguous :: x(:, :, :)
    integer, intent(out) :: status
    type(arithmetic) :: ar
    type(stage) :: now
    type(flow) :: fl
    integer :: i

    call start_arithmetic(ar, max(2 * eq%n, eq%m), 2, 0, status)
    if (status == TRUSTED) call allocate_stage(now, eq%n, eq%m, has(eq%kind, WITH_S), 2, status)
    if (status == TRUSTED) call allocate_flow(fl, now, status)
    if (status /= TRUSTED) return
    call take(now%a, 0, eq%a)
    call take(now%b, 0, eq%b)
    call take(now%q, 0, eq%q)
    call take(now%r, 0, eq%r)
    call take(now%s, 0, eq%s)
    do i = 1, eq%n
      now%q(i, i, 1) = now%q(i, i, 1) + nudge
    end do
    call divide_by_e(0, now%a, eq%n)
    call divide_by_e(0, now%b, eq%m)
    if (status == TRUSTED) call start_flow(fl, now, status, ar)
    if (status == TRUSTED .and. .not. is_discrete(eq)) &
      call short_map(1 / (16 * speed_of(fl%rates)), fl%rates, status, ar)
    if (status == TRUSTED) call double(fl%rates, now%w, status, ar)
    if (status /= TRUSTED) return

    ! That has given E' X E.
    call divide_by_e(ADJOINT_OF_IT, fl%rates%h, eq%n)
    call take_adjoint(x, fl%rates%h)
    call divide_by_e(ADJOINT_OF_IT, x, eq%n)
    call xMIRROR(eq%n, x(:, :, 1), eq%n)
    call xMIRROR(eq%n, x(:, :, 2), eq%n)

  contains

    subroutine divide_by_e(stored, b, columns)
      integer, intent(in) :: stored, columns
      SCALAR, intent(inout) :: b(eq%n, columns, 2, 1)

      if (status /= TRUSTED .or. .not. has_e(eq)) return
      call take(now%w(:, :, :, 1), stored, eq%e)
      call left_divide(now%w(:, :, :, 1), b, status, ar)
    end subroutine

  end subroutine

end module
