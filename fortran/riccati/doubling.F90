! Structure-preserving doubling (Chu, Fan and Lin, 2005), which proposes a solution from products
! and LU factorizations alone. X is the fixed point of a map of x_riccati_map. Each doubling of that
! squares the poles, so that F tends to zero, and H to X. There are seldom more than ten.
module x_doubling
  use x_types
  use x_arithmetic
  use x_riccati_map
  use x_riccati_equation
  implicit none
  private
  public :: propose_by_doubling, double

  ! Doubling ends at a step this small, whose successor would be its square. So many steps are
  ! enough unless a pole is within 1e-10 of the boundary; twice the precision takes twice as many.
  real(dp), parameter :: DOUBLED = 2.0_dp**(-20)
  integer, parameter :: MOST_DOUBLINGS = 40

contains

  ! The status is TRUSTED, NO_MEMORY, or UNSTABLE if doubling does not converge, as it need not if Q
  ! does not see an unstable mode. A `nudge` on the diagonal of Q makes it see them all.
  subroutine propose_by_doubling(eq, nudge, x, status, work)
    type(riccati), intent(in) :: eq
    real(dp), intent(in) :: nudge
    SCALAR, intent(out) :: x(eq%n, eq%n)
    integer, intent(out) :: status
    type(workspace), intent(inout) :: work
    SCALAR, allocatable :: e_inverse(:, :), w(:, :, :, :)
    type(riccati_map) :: map
    type(arithmetic) :: ar
    integer :: n, i
    logical :: shifted

    n = eq%n
    allocate (e_inverse(n, size(eq%e, 2)), map%f(n, n, 1), map%g(n, n, 1), map%h(n, n, 1), &
              w(n, n, 1, merge(4, 8, is_discrete(eq))), stat=status)
    if (lacks_memory(status)) return
    call standard_form(eq, e_inverse, map%f, map%g, map%h, shifted, status, work)
    do i = 1, merge(n, 0, status == TRUSTED)
      map%h(i, i, 1) = map%h(i, i, 1) + nudge
    end do
    if (status == TRUSTED .and. .not. is_discrete(eq)) &
      call cayley(n, map%f, map%g, map%h, w, w(:, :, :, 5:), status, work)
    if (status == TRUSTED) call start_arithmetic(ar, n, 1, 0, status)
    if (status /= TRUSTED) return
    call xHERMITIAN_PART(n, map%g, n)
    call xHERMITIAN_PART(n, map%h, n)
    call double(map, w(:, :, :, :4), status, ar)
    if (status /= TRUSTED) return
    x = map%h(:, :, 1)
    do i = 1, merge(n, 0, shifted)
      x(i, i) = x(i, i) + 1
    end do
    if (has_e(eq)) call xCONGRUENCE('C', n, e_inverse, x, w)
  end subroutine

  ! The equation for E' X E without E, S or R. With A and B for inv(E) A and inv(E) B, it has
  !
  !     F = A - B inv(R) S',    G = B inv(R) B',    H = Q - S inv(R) S'.
  !
  ! If R is singular, the equation is `shifted` to one for E' X E - I, whose R is R + B' B.
  subroutine standard_form(eq, e_inverse, f, g, h, shifted, status, work)
    type(riccati), intent(in) :: eq
    SCALAR, intent(out) :: e_inverse(*), f(eq%n, eq%n), g(eq%n, eq%n), h(eq%n, eq%n)
    logical, intent(out) :: shifted
    integer, intent(out) :: status
    type(workspace), intent(inout) :: work
    SCALAR, allocatable :: b(:, :), s(:, :), u(:, :), r(:, :), r_inverse(:, :)
    integer :: n, m, i

    n = eq%n
    m = eq%m
    allocate (b(n, m), s(n, m), u(n, m), r(m, m), r_inverse(m, m), stat=i)
    status = merge(UNSTABLE, NO_MEMORY, i == 0)
    if (i /= 0) return
    f = eq%a
    b(:, :) = eq%b
    h = eq%q
    s(:, :) = eq%s
    if (has_e(eq)) then
      if (.not. xINVERT(n, eq%e, e_inverse, work%scalars, work%integers)) return
      call xGEMM('N', 'N', n, n, n, ONE, e_inverse, n, eq%a, n, ZERO, f, n)
      call xGEMM('N', 'N', n, m, n, ONE, e_inverse, n, eq%b, n, ZERO, b, n)
    end if
    shifted = .not. xINVERT(m, eq%r, r_inverse, work%scalars, work%integers)
    if (shifted) then
      r(:, :) = eq%r
      call xGEMM('C', 'N', m, m, n, ONE, b, n, b, n, ONE, r, m)
      if (.not. xINVERT(m, r, r_inverse, work%scalars, work%integers)) return
      call xGEMM('C', 'N', n, m, n, ONE, f, n, b, n, ONE, s, n)
      call xGEMM('C', 'N', n, n, n, ONE, f, n, f, n, ONE, h, n)
      do i = 1, n
        h(i, i) = h(i, i) - 1
      end do
    end if

    status = TRUSTED
    call xGEMM('N', 'N', n, m, m, ONE, b, n, r_inverse, m, ZERO, u, n)
    call xGEMM('N', 'C', n, n, m, ONE, u, n, b, n, ZERO, g, n)
    if (.not. (shifted .or. has(eq%kind, WITH_S))) return
    call xGEMM('N', 'C', n, n, m, -ONE, u, n, s, n, ONE, f, n)
    call xGEMM('N', 'N', n, m, m, ONE, s, n, r_inverse, m, ZERO, u, n)
    call xGEMM('N', 'C', n, n, m, -ONE, u, n, s, n, ONE, h, n)
  end subroutine

  ! Turns  F' X + X F - X G X + H = 0  into a discrete equation with the same solution:
  !
  !     W = [F - c I, -G; -H, c I - F'],    2 c inv(W) = [F+ - I, -G+; -H+, *].
  !
  ! A pole p becomes (p + c) / (p - c), so c is best in the middle of their moduli. For c = 0, the
  ! determinant of W gives their geometric mean, and the trace of its square about their quadratic
  ! mean. c lies between the two, but not so far below the norm of W that W is nearly singular.
  ! This takes 27 n^3 operations.
  subroutine cayley(n, f, g, h, w, v, status, work)
    integer, intent(in) :: n
    SCALAR, intent(inout) :: f(n, n), g(n, n), h(n, n)
    SCALAR, intent(out) :: w(2 * n, 2 * n), v(2 * n, 2 * n)
    integer, intent(out) :: status
    type(workspace), intent(inout) :: work
    ! An irrational factor keeps c off any simple eigenvalue of F.
    real(dp), parameter :: DETUNED = 1.0471975511965976_dp
    integer :: i, pass, total
    real(dp) :: c, mean, square, norm

    square = 0
    do i = 1, n
      square = square + dble(sum(f(i, :) * f(:, i) + CONJ(g(:, i)) * h(:, i))) / n
    end do
    norm = sqrt((2 * sum(ABS2(f)) + sum(ABS2(g)) + sum(ABS2(h))) / (2 * n))
    c = 0
    do pass = 0, 1
      w(:n, :n) = f
      w(:n, n + 1:) = -g
      w(n + 1:, :n) = -h
      do i = 1, n
        w(n + i, n + 1:) = -CONJ(f(:, i))
        w(i, i) = w(i, i) - c
        w(n + i, n + i) = w(n + i, n + i) + c
      end do
      call xLASET('F', 2 * n, 2 * n * pass, ZERO, AS_SCALAR(2 * c), v, 2 * n)
      call xGAUSS(2 * n, 2 * n * pass, w, v, work%integers, status)
      if (status /= 0) status = UNSTABLE
      if (status /= 0) return
      total = 0
      do i = 1, 2 * n
        total = total + EXPONENT_OF(ABS1(w(i, i)))
      end do
      mean = 2**(total / (2.0_dp * n) - 0.5_dp)
      c = DETUNED * sqrt(mean) * sqrt(max(mean, min(8 * mean, sqrt(abs(square))), norm / 64))
    end do
    f = v(:n, :n)
    g = -v(:n, n + 1:)
    h = -v(n + 1:, :n)
    do i = 1, n
      f(i, i) = f(i, i) + 1
    end do
  end subroutine

  ! Doubles the map until its H is the fixed point. The status is TRUSTED or UNSTABLE.
  subroutine double(map, w, status, ar)
    type(riccati_map), intent(inout) :: map
    SCALAR, intent(out), contiguous :: w(:, :, :, :)
    integer, intent(out) :: status
    type(arithmetic), intent(inout) :: ar
    integer :: n, step

    n = size(w, 1)
    do step = 1, ar%parts * MOST_DOUBLINGS
      if (.not. xLARGEST(n, n, map%f, n) < 2.0_dp**(2 * SAFE_RANGE)) exit
      call double_h(map, w, status, ar)
      if (status /= TRUSTED) exit
      if (xFROBENIUS(n, n, w, n) < 0.5_dp) then
        if (xLARGEST(n, n, w(:, :, :, 4), n) <= DOUBLED * xLARGEST(n, n, map%h, n)) return
      end if
      call double_f_and_g(map, w, ar)
    end do
    status = UNSTABLE
  end subroutine

end module
