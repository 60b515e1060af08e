! Whether a solution of  dX/dt = Q + A' X + X A - X G X  stays finite on an interval. The map of the
! interval does not show that: it carries X through infinity, and on.
!
! If G is semidefinite, the G of the map grows or falls steadily with time. X then stays finite
! exactly if  I + G X  has only positive eigenvalues at the end. Any other G is the sum of a
! positive and a negative part, and X lies between the two solutions for those parts alone.
module x_escape
  use x_types
  implicit none
  private
  public :: sign_of_definite, split_by_sign, stays_finite

contains

  ! 1 or -1 for a definite matrix, and 0 for any other. w is like it.
  integer function sign_of_definite(r, w) result(sign)
    SCALAR, intent(in) :: r(:, :)
    SCALAR, intent(out), contiguous :: w(:, :)
    integer :: info

    sign = merge(1, -1, dble(r(1, 1)) > 0)
    w = sign * r
    call xPOTRF('L', size(r, 1), w, size(r, 1), info)
    if (info /= 0) sign = 0
  end function

  ! parts := the positive and the negative part of g. The status is TRUSTED, NO_MEMORY or
  ! NOT_REDUCED.
  subroutine split_by_sign(g, parts, status)
    SCALAR, intent(in) :: g(:, :)
    SCALAR, intent(out), contiguous :: parts(:, :, :)
    integer, intent(out) :: status
    SCALAR, allocatable :: v(:, :), w(:, :)
    real(dp), allocatable :: values(:)
    integer, allocatable :: integers(:)
    integer :: n, j, k

    n = size(g, 1)
    allocate (v(n, n), w(n, n + 78), values(n), integers(5 * n + 3), stat=status)
    if (lacks_memory(status)) return
    parts(:, :, 1) = g
    call xEIGENVECTORS(n, parts, values, v, w, integers, status)
    if (status /= 0) status = NOT_REDUCED
    do k = 1, 2
      do j = 1, n
        w(:, j) = v(:, j) * merge(max(values(j), 0.0_dp), min(values(j), 0.0_dp), k == 1)
      end do
      call xHERMITIAN_PRODUCT(.true., n, w, v, ZERO, parts(:, :, k))
    end do
  end subroutine

  ! For the G of a map, which has this sign. If  sign G = L L',  the test is that  I + sign L' X L
  ! is definite. w has three matrices.
  logical function stays_finite(n, sign, g, x, w, order)
    integer, intent(in) :: n, sign
    SCALAR, intent(in) :: g(n, n), x(n, n)
    SCALAR, intent(out) :: w(n, n, 3)
    integer, intent(out) :: order(n)
    real(dp) :: roots(n), spare(2 * n)
    integer :: j, rank, info

    ! With a unit diagonal, the rank does not depend on the units of the states.
    do j = 1, n
      roots(j) = sqrt(max(sign * dble(g(j, j)), tiny(EPS)))
    end do
    do j = 1, n
      w(j:, j, 1) = g(j:, j) * (sign / roots(j)) / roots(j:)
    end do
    call xPSTRF('L', n, w, n, order, rank, n * EPS, spare, info)
    do j = 1, rank
      w(:, j, 2) = ZERO
      w(order(j:), j, 2) = w(j:, j, 1)
      w(:, j, 2) = w(:, j, 2) * roots
    end do
    call xGEMM('N', 'N', n, rank, n, sign * ONE, x, n, w(:, :, 2), n, ZERO, w(:, :, 3), n)
    call xLASET('F', rank, rank, ZERO, ONE, w, n)
    call xGEMM('C', 'N', rank, rank, n, ONE, w(:, :, 2), n, w(:, :, 3), n, ONE, w, n)
    call xPOTRF('L', rank, w, n, info)
    stays_finite = info == 0
  end function

end module
