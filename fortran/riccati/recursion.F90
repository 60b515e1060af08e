! A step of the Riccati difference equation, backward in time:
!
!     K = inv(W) (B' X A + S'),    W = R + B' X B,    F = A - B K,
!     X := F' X F + Q - S K - K' S' + K' R K.
!
! In this form, Joseph's, an error in K changes X only by its square, and a large X does not cancel.
module x_recursion
  use x_types
  use x_arithmetic
  use x_riccati_map
  implicit none

  ! The coefficients of a step or an interval, as matrices of x_arithmetic.
  type :: stage
    logical :: has_s
    SCALAR, allocatable :: a(:, :, :), b(:, :, :), q(:, :, :), r(:, :, :), s(:, :, :)
    SCALAR, allocatable :: k(:, :, :, :)  ! the gain, and another m x n matrix
    SCALAR, allocatable :: w(:, :, :, :), thin(:, :, :), small(:, :, :)  ! workspace
  end type

contains

  subroutine allocate_stage(now, n, m, has_s, parts, status)
    type(stage), intent(out) :: now
    integer, intent(in) :: n, m, parts
    logical, intent(in) :: has_s
    integer, intent(out) :: status

    now%has_s = has_s
    allocate (now%a(n, n, parts), now%b(n, m, parts), now%q(n, n, parts), now%r(m, m, parts), &
              now%s(n, m, parts), now%k(m, n, parts, 2), now%w(n, n, parts, 4), &
              now%thin(n, m, parts), now%small(m, m, parts), stat=status)
    if (.not. lacks_memory(status)) now%s(:, :, :) = ZERO
  end subroutine

  ! Takes x a step back, and leaves K in now%k. The status is TRUSTED, NO_MEMORY, or SINGULAR if W
  ! is. The F and G of `period`, if present, are extended by this step: they belong to the map that
  ! takes a change of the terminal X to the change of x.
  subroutine step_back(now, x, status, ar, period)
    type(stage), intent(inout) :: now
    SCALAR, intent(inout), contiguous :: x(:, :, :)
    integer, intent(out) :: status
    type(arithmetic), intent(inout) :: ar
    type(riccati_map), intent(inout), optional :: period

    associate (k => now%k(:, :, :, 1), f => now%w(:, :, :, 1), xf => now%w(:, :, :, 2))
      call multiply(now%thin, 'NN', x, now%b, ar)
      call multiply(k, 'CN', now%thin, now%a, ar)
      if (now%has_s) call add_adjoint(k, now%s, now%k(:, :, :, 2), ar)
      now%small(:, :, :) = now%r
      call add_multiplied(now%small, 'CN', now%b, now%thin, ar)
      call perturb(now%small, ar)
      if (present(period)) call multiply(now%k(:, :, :, 2), 'CC', now%b, period%f, ar)
      call left_divide(now%small, now%k(:, :, :, :merge(2, 1, present(period))), status, ar)
      if (status /= TRUSTED) return
      if (present(period)) then
        call multiply(now%thin, 'NN', period%f, now%b, ar)
        call add_multiplied(period%g, 'NN', now%thin, now%k(:, :, :, 2), ar)
      end if

      associate (minus_k => now%k(:, :, :, 2))
        minus_k = -k
        f = now%a
        call add_multiplied(f, 'NN', now%b, minus_k, ar)
        call multiply(xf, 'NN', x, f, ar)
        x = now%q
        if (now%has_s) call add_multiplied(x, 'CC', minus_k, now%s, ar)
        now%thin(:, :, :) = now%s
        call add_multiplied(now%thin, 'CN', minus_k, now%r, ar)
        call add_multiplied(x, 'NN', now%thin, minus_k, ar)
      end associate
      call add_hermitian(x, 'CN', f, xf, ar)
      if (.not. present(period)) return
      call multiply(xf, 'NN', period%f, f, ar)
      period%f(:, :, :) = xf
    end associate
  end subroutine

  ! c := c + a', with the help of a matrix like c.
  subroutine add_adjoint(c, a, spare, ar)
    SCALAR, intent(inout), contiguous :: c(:, :, :)
    SCALAR, intent(in), contiguous :: a(:, :, :)
    SCALAR, intent(out), contiguous :: spare(:, :, :)
    type(arithmetic), intent(inout) :: ar

    call take(spare, ADJOINT_OF_IT, a)
    call add_multiple(c, 1.0_dp, spare, ar)
  end subroutine

end module
