! The gain and the residual that belong to an X. All three have twice the working precision: with a
! high gain, even the rounding of X would change K and the poles by more than the data allow.
module x_riccati_residual
  use x_types
  use x_residual, only: normalize
  use x_twofold
  use x_riccati_equation
  implicit none

  ! The rounding errors of a residual, against its terms.
  real(dp), parameter :: RESIDUAL_NOISE = 64 * ALL_DIGITS

  ! Each is a matrix of x_twofold. K and L are stored as their adjoints, which are n x m.
  type :: iterate
    SCALAR, allocatable :: x(:, :, :), k(:, :, :), l(:, :, :)
  end type

contains

  ! Completes an iterate from its X. The status is TRUSTED, NO_MEMORY, or SINGULAR if W is.
  subroutine find_gain(eq, it, status, work)
    type(riccati), intent(in) :: eq
    type(iterate), intent(inout) :: it
    integer, intent(out) :: status
    type(workspace), intent(inout) :: work
    SCALAR, allocatable :: bx(:, :, :), l(:, :, :), w(:, :, :)

    allocate (bx(eq%m, eq%n, 2), l(eq%m, eq%n, 2), w(eq%m, eq%m, 2), stat=status)
    if (lacks_memory(status)) return
    call set(w, eq%r)
    it%l(:, :, :) = ZERO
    call add_product(it%l, it%x, eq%b, work)
    if (is_discrete(eq) .or. has_e(eq)) then
      call take_adjoint(bx, it%l)
      l(:, :, :) = ZERO
      if (is_discrete(eq)) then
        call add_product(w, bx, eq%b, work)
        call add_product(l, bx, eq%a, work)
      else
        call add_product(l, bx, eq%e, work)
      end if
      call take_adjoint(it%l, l)
    end if
    if (has(eq%kind, WITH_S)) call add(it%l, eq%s)
    call divide(it%k, it%l, w, ALL_DIGITS, status, work)
  end subroutine

  ! r := the left side of the equation. The status is TRUSTED, NO_MEMORY, or OVERFLOWED.
  ! It takes one to four extended products of order n, each of 12 n^3 operations.
  subroutine find_residual(eq, it, r, status, work)
    type(riccati), intent(in) :: eq
    type(iterate), intent(in) :: it
    SCALAR, intent(out) :: r(eq%n, eq%n, 2)
    integer, intent(out) :: status
    type(workspace), intent(inout) :: work
    SCALAR, allocatable :: y(:, :, :), z(:, :, :), k(:, :, :)
    integer :: n

    n = eq%n
    allocate (y(n, n, 2), z(n, n, 2), k(eq%m, n, 2), stat=status)
    if (lacks_memory(status)) return
    r = ZERO
    if (is_discrete(eq)) then
      if (has_e(eq)) call add_congruent(eq%e, eq%e)
      if (.not. has_e(eq)) r = it%x
      r = -r
      call add_congruent(eq%a, eq%a)
    else
      ! The Hermitian part of twice one term is both.
      if (has_e(eq)) call add_congruent(eq%e, eq%a)
      if (.not. has_e(eq)) call add_product(r, it%x, eq%a, work)
      r = 2 * r
    end if
    call xACCUMULATE(n * n, ONE, eq%q, r, r(:, :, 2))
    call take_adjoint(k, it%k)
    k(:, :, :) = -k
    call add_product(r, it%l, k(:, :, 1), work, k(:, :, 2))
    call xHERMITIAN_PART(n, r, n)
    call xHERMITIAN_PART(n, r(:, :, 2), n)
    call normalize(r(:, :, 1), r(:, :, 2))
    if (xMAGNITUDE(n, n, r, n) == -NO_EXPONENT) status = OVERFLOWED

  contains

    ! r := r + left' X right.
    subroutine add_congruent(left, right)
      SCALAR, intent(in), contiguous :: left(:, :), right(:, :)
      y(:, :, :) = ZERO
      call add_product(y, it%x, left, work)
      call take_adjoint(z, y)
      call add_product(r, z, right, work)
    end subroutine

  end subroutine

  ! The largest ratio of an entry (i, j) of the residual r to t(i) t(j), where t**2 bounds the
  ! diagonals of the terms. So a slow mode is held to its own terms, not to those of a fast one.
  ! v is such that |X| <= v v'.
  real(dp) function relative_residual(eq, it, v, r, t) result(ratio)
    type(riccati), intent(in) :: eq
    type(iterate), intent(in) :: it
    real(dp), intent(in) :: v(eq%n)
    SCALAR, intent(in) :: r(eq%n, eq%n)
    real(dp), intent(out) :: t(eq%n)
    real(dp) :: by_a, by_e, least
    integer :: j

    do j = 1, eq%n
      by_a = sum(ABS1(eq%a(:, j)) * v)
      by_e = v(j)
      if (has_e(eq)) by_e = sum(ABS1(eq%e(:, j)) * v)
      t(j) = merge(by_a**2 + by_e**2, 2 * by_a * by_e, is_discrete(eq)) + ABS1(eq%q(j, j)) + &
             sum(ABS1(it%l(j, :, 1)) * ABS1(it%k(j, :, 1)))
    end do
    ! Terms can tend to zero with their residual, so they count as at least a rounding error.
    least = sqrt(EPS * max(maxval(t), rate_of(eq)) + tiny(EPS))
    t = sqrt(t)
    ratio = 0
    do j = 1, eq%n
      ratio = max(ratio, maxval(ABS1(r(:, j)) / max(t, least)) / max(t(j), least))
    end do
  end function

end module
