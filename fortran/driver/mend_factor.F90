! Correcting a Cholesky factor from a refined solution.
!
! A Cholesky factorization of X would lose the singular values of the factor below sqrt(eps). So let
! G G' = V S**2 V' be the old solution in its graded_basis, W' the inverse of V, and D the
! correction. Then S**2 + W' D W is graded, and is formed and factored without that loss.
module x_mend_factor
  use x_types
  use x_thresholds
  implicit none
  private
  public :: mend_factor

contains

  ! Turns u into the factor of x + low, which are destroyed. now%error is that of x + low on entry,
  ! and that of the factor on exit. u is left alone if it meets the goal, or cannot be improved.
  subroutine mend_factor(eq, goal, u, x, low, now, work)
    type(equation), intent(in) :: eq
    real(dp), intent(in) :: goal
    SCALAR, intent(inout) :: u(eq%n, eq%n), x(eq%n, eq%n), low(eq%n, eq%n)
    type(outcome), intent(inout) :: now
    type(workspace), intent(inout) :: work
    SCALAR, allocatable :: g(:, :), v(:, :), w(:, :), panels(:)
    real(dp), allocatable :: sigma(:), reals(:)
    integer, allocatable :: order(:)
    integer :: n, failed
    real(dp) :: change, error

    n = eq%n
    allocate (g(n, n), v(n, n), w(n, n), panels(2 * QR_PANEL * n), sigma(n), reals(2 * n), &
              order(3 * n), stat=failed)
    if (failed /= 0) now%status = NO_MEMORY
    if (failed /= 0) return

    ! x := D, in the scaling that gives the solution a unit diagonal.
    call xLOAD(merge(0, ADJOINT_OF_IT, eq%task == OUTER_FACTOR), n, n, u, 0, g)
    work%integers(:n) = 0
    call xRESCALE(n, n, g, n, work%scaling, work%integers, 0)
    call xRESCALE(n, n, x, n, work%scaling, work%scaling, 0)
    call xRESCALE(n, n, low, n, work%scaling, work%scaling, 0)
    call xLOAD(ADJOINT_OF_IT + NEGATE_IT, n, n, g, 0, w)
    call xEXTENDED_PRODUCT(n, n, n, g, g, .false., w, work%integers, FULLY, x, low, n, &
                           work%scalars, work%integers(n + 1:))
    x = x + low
    change = min(1.0_dp, two_to(xMAGNITUDE(n, n, x, n)))
    if (change <= max(goal, now%error) .or. change > TWO_DIGITS) then
      now%error = max(now%error, change)
      return
    end if

    ! The errors of D grow with W, which is hardly ever large.
    call graded_basis(n, w, sigma, v, order, panels, reals)
    error = max(now%error, change * EPS / 2) * two_to(max(0, 2 * xMAGNITUDE(n, n, w, n) - 2))
    now%error = change
    if (error >= change) return
    call xCONGRUENCE('C', n, w, x, low)
    call factor_graded(n, sigma, n * error, x, order, reals)
    call xPERMUTE('R', .true., n, n, v, n, order, panels)

    ! In reverse order, R' is the triangular factor that belongs to a reduction with the basis V,
    ! which was balanced by the inverse of the scaling.
    call xFLIP(n, x)
    g(:, :) = v(:, n:1:-1)
    call BLANK_NOTES(n, work%integers)
    work%integers(AT_Z) = 1
    work%integers(BALANCED) = 1
    work%integers(SCALES_AT(COLUMN_SIDE, n):NOTES_LENGTH(n)) = -work%scaling(:n, 1)
    failed = 0
    call xLEAVE_FACTOR(eq%task == OUTER_FACTOR, n, g, work%integers, x, u, failed, now%status, &
                       panels, order)
    now%error = max(error, 2 * BACKWARD_GOAL)
  end subroutine

  ! For the G that is given in w:  G' G = V diag(s)**2 V',  where s falls like the singular values
  ! of G, and V is a unit triangle with permuted rows and no entry above one. w returns inv(V').
  !
  ! This is the QR factorization with column pivoting, G P = Q R, with s the diagonal of R. As with
  ! complete pivoting in an elimination, V is well conditioned but for contrived matrices.
  subroutine graded_basis(n, w, s, v, order, panels, reals)
    integer, intent(in) :: n
    SCALAR, intent(inout) :: w(n, n)
    SCALAR, intent(out) :: v(n, n), panels(2 * QR_PANEL * n)
    real(dp), intent(out) :: s(n), reals(2 * n)
    integer, intent(out) :: order(n)
    integer :: j, info

    order = 0
    call xGEQP3(n, n, w, n, order, panels, panels(n + 1:), QR_PANEL * n, &
#ifdef COMPLEX_FIELD
                reals, &
#endif
                info)
    do j = 1, n
      ! Pivots are real. A row is dropped if its pivot has underflowed.
      s(j) = abs(dble(w(j, j)))
      reals(j) = merge(sign(1 / max(s(j), tiny(s)), dble(w(j, j))), 0.0_dp, s(j) >= tiny(s))
      w(:j - 1, j) = reals(:j - 1) * w(:j - 1, j)
    end do
    call xLASET('L', n, n, ZERO, ONE, w, n)
    call xADJOINT_COPY(n, n, w, n, v, n)
    call xTRTRI('U', 'U', n, w, n, info)
    call xPERMUTE('L', .false., n, n, v, n, order, panels)
    call xPERMUTE('L', .false., n, n, w, n, order, panels)
  end subroutine

  ! d := R in  R' R = P' (S**2 + d) P,  where S = diag(sigma), and P permutes to the given order.
  ! Entries of d that are only rounding errors are dropped. Where the pivots sink to the noise of
  ! d, the old S is kept.
  subroutine factor_graded(n, sigma, noise, d, order, reals)
    integer, intent(in) :: n
    real(dp), intent(in) :: sigma(n), noise
    SCALAR, intent(inout) :: d(n, n)
    integer, intent(out) :: order(n)
    real(dp), intent(out) :: reals(2 * n)
    integer :: j, rank, info

    do j = 1, n
      where (abs(d(:j, j)) <= min(noise, EPS / n)) d(:j, j) = ZERO
      d(j, j) = d(j, j) + sigma(j)**2
    end do
    call xPSTRF('U', n, d, n, order, rank, noise, reals, info)
    do j = 1, n
      d(min(j, rank) + 1:, j) = ZERO
      if (j > rank) d(j, j) = min(sigma(order(j)), sqrt(noise))
    end do
  end subroutine

end module
