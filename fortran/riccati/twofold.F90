! Matrices in twice the working precision. Such a matrix is a(:, :, 1) + a(:, :, 2), where the
! second part is below the last digit of the first.
module x_twofold
  use x_types
  use x_residual, only: normalize
  implicit none
  private
  public :: twofold_space, set, add, add_product, take_adjoint, transform, divide

  ! The relative error of such a matrix after some operations.
  real(dp), parameter, public :: ALL_DIGITS = 2.0_dp**(-100)

  ! Each step in the refinement of a division must gain this factor.
  real(dp), parameter :: LEAST_GAIN = 2.0_dp**(-20)

contains

  ! The scalars of the workspace, for sizes up to n. It also needs 10 n integers.
  pure integer(int64) function twofold_space(n)
    integer, intent(in) :: n
    twofold_space = max(int(n, int64) * (n + 2), int(EXTENDED_SPACE(n), int64))
  end function

  subroutine set(c, a)
    SCALAR, intent(out), contiguous :: c(:, :, :)
    SCALAR, intent(in), contiguous :: a(:, :)
    c(:, :, 1) = a
    c(:, :, 2) = ZERO
  end subroutine

  ! c := c + a.
  subroutine add(c, a)
    SCALAR, intent(inout), contiguous :: c(:, :, :)
    SCALAR, intent(in), contiguous :: a(:, :)
    call xACCUMULATE(size(a), ONE, a, c(:, :, 1), c(:, :, 2))
    call normalize(c(:, :, 1), c(:, :, 2))
  end subroutine

  ! c := c + a (b + b_low).
  subroutine add_product(c, a, b, work, b_low)
    SCALAR, intent(inout), contiguous :: c(:, :, :)
    SCALAR, intent(in), contiguous :: a(:, :, :), b(:, :)
    type(workspace), intent(inout) :: work
    SCALAR, intent(in), contiguous, optional :: b_low(:, :)
    integer :: m, n, k

    m = size(c, 1)
    n = size(c, 2)
    k = size(b, 1)
    work%integers(:m + k) = 0
    ! Only a large, dense product is cut into slices, which depend on the scaling.
    if (k > DIRECT_UP_TO .and. count(b /= ZERO) > size(b) / 8) &
      call xEQUILIBRATE(m, k, a, work%integers, work%integers(m + k + 1:))
    call xEXTENDED_PRODUCT(m, n, k, a, a(:, :, 2), .true., b, work%integers(m + 1:), FULLY, c, &
                           c(:, :, 2), m, work%scalars, work%integers(m + k + 1:))
    if (present(b_low)) call xGEMM('N', 'N', m, n, k, ONE, a, m, b_low, k, ONE, c(:, :, 2), m)
    call normalize(c(:, :, 1), c(:, :, 2))
  end subroutine

  ! c := a'.
  subroutine take_adjoint(c, a)
    SCALAR, intent(out), contiguous :: c(:, :, :)
    SCALAR, intent(in), contiguous :: a(:, :, :)
    integer :: k

    do k = 1, 2
      call xADJOINT_COPY(size(a, 1), size(a, 2), a(:, :, k), size(a, 1), c(:, :, k), size(a, 2))
    end do
  end subroutine

  ! c := u' a v.
  subroutine transform(c, u, a, v, status, work)
    SCALAR, intent(out), contiguous :: c(:, :, :)
    SCALAR, intent(in), contiguous :: u(:, :), a(:, :, :), v(:, :)
    integer, intent(out) :: status
    type(workspace), intent(inout) :: work
    SCALAR, allocatable :: y(:, :, :)

    allocate (y, mold=a, stat=status)
    if (lacks_memory(status)) return
    call take_adjoint(c, a)
    y(:, :, :) = ZERO
    call add_product(y, c, u, work)
    call take_adjoint(c, y)
    y(:, :, :) = ZERO
    call add_product(y, c, v, work)
    c = y
  end subroutine

  ! x := b inv(w), refined until its relative error meets the goal. The status is TRUSTED,
  ! NO_MEMORY, or SINGULAR if cond(w) is above about 1e26.
  !
  ! Beyond a condition of 1e10, inv(w) is applied as  p inv(w p),  where p is an inverse in working
  ! precision. However inaccurate that is, cond(w p) is about eps cond(w) (Rump, 2009).
  subroutine divide(x, b, w, goal, status, work)
    SCALAR, intent(out), contiguous :: x(:, :, :)
    SCALAR, intent(in), contiguous :: b(:, :, :), w(:, :, :)
    real(dp), intent(in) :: goal
    integer, intent(out) :: status
    type(workspace), intent(inout) :: work
    SCALAR, allocatable :: inverse(:, :), p(:, :), v(:, :, :), g(:, :, :), d(:, :, :)
    integer :: m, i

    m = size(w, 1)
    allocate (inverse(m, m), p(m, m), v(m, m, 2), g(size(b, 1), m, 2), d(size(b, 1), m, 2), &
              stat=status)
    if (lacks_memory(status)) return
    if (converges(w, .false.)) return

    ! The diagonal is made a little larger, lest a pivot be zero. Unlike Jordan's elimination, the
    ! LU factors leave a small residual w p - I.
    v(:, :, 1) = w(:, :, 1)
    do i = 1, m
      v(i, i, 1) = v(i, i, 1) * (1 + 8 * EPS)
    end do
    call xLASET('F', m, m, ZERO, ONE, p, m)
    call xLU(m, m, v, m, work%integers, i)
    if (i == 0) call xLU_SOLVE(m, m, v, work%integers, p)
    v(:, :, :) = ZERO
    if (i == 0) call add_product(v, w, p, work)
    if (.not. converges(v, .true.)) status = SINGULAR

  contains

    logical function converges(matrix, with_p)
      SCALAR, intent(in) :: matrix(m, m)
      logical, intent(in) :: with_p
      real(dp) :: changes(5)
      integer :: r, step

      converges = xINVERT(m, matrix, inverse, work%scalars, work%integers)
      if (.not. converges) return
      r = size(b, 1)
      x = ZERO
      do step = 1, size(changes)
        g(:, :, :) = -b
        if (step > 1) call add_product(g, x, w(:, :, 1), work, w(:, :, 2))
        if (with_p) then
          d(:, :, :) = ZERO
          call add_product(d, g, p, work)
          g(:, :, 1) = d(:, :, 1)
        end if
        call xGEMM('N', 'N', r, m, m, -ONE, g, r, inverse, m, ZERO, d, r)
        call add(x, d(:, :, 1))
        changes(step) = xLARGEST(r, m, d, r)
        if (changes(step) == 0) return
        if (step == 1) cycle
        converges = changes(2) <= LEAST_GAIN * changes(1)
        if (.not. converges) return
        if (changes(2) / changes(1) * changes(step) <= goal * changes(1)) return
      end do
    end function

  end subroutine

end module
