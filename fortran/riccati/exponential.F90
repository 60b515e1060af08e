! The map that  dX/dt = Q + A' X + X A - X G X  has over a short time h. With X = V inv(U), the
! equation is linear:  d[U; V]/dt = M [U; V]  for the Hamiltonian matrix  M = [-A, G; Q, A'].
!
! The Pade approximant of exp(h M) is  inv(E - O) (E + O),  where E and O are the even and the odd
! terms of one polynomial in h M. It is symplectic, as the exponential is. With J = diag(I, -I),
!
!     [F, -G; H, F'] = inv(E J + O) (E J - O).
module x_exponential
  use x_types
  use x_arithmetic
  use x_riccati_map
  implicit none
  private
  public :: speed_of, short_map

  ! The polynomial, from its constant term on. The approximant errs by about 2e-16 |h M|**15.
  real(dp), parameter :: PADE(0:7) = [17297280, 8648640, 1995840, 277200, 25200, 1512, 56, 1]

contains

  ! A bound on the 1-norm of M, once G and Q have been scaled against each other. The argument holds
  ! A, G and Q in place of F, G and H.
  pure real(dp) function speed_of(rates) result(speed)
    type(riccati_map), intent(in) :: rates
    real(dp) :: norms(3)
    integer :: j

    norms = 0
    do j = 1, size(rates%f, 1)
      norms(1) = max(norms(1), sum(ABS1(rates%f(:, j, 1))), sum(ABS1(rates%f(j, :, 1))))
      norms(2) = max(norms(2), sum(ABS1(rates%g(:, j, 1))))
      norms(3) = max(norms(3), sum(ABS1(rates%h(:, j, 1))))
    end do
    speed = sqrt(real(PARTS, dp)) * (norms(1) + sqrt(norms(2)) * sqrt(norms(3)))
  end function

  ! On entry `map` holds A, G and Q, and h times their speed is at most 1/2. The status is TRUSTED
  ! or NO_MEMORY. This takes 85 n^3 operations.
  subroutine short_map(h, map, status, ar)
    real(dp), intent(in) :: h
    type(riccati_map), intent(inout) :: map
    integer, intent(out) :: status
    type(arithmetic), intent(inout) :: ar
    SCALAR, allocatable :: w(:, :, :, :)
    integer :: n, k, power

    n = size(map%f, 1)
    allocate (w(2 * n, 2 * n, ar%parts, 6), stat=status)
    if (lacks_memory(status)) return
    ! Q is scaled down against G, so that no pivot is taken from it.
    power = max(0, exponent(h) + xMAGNITUDE(n, n, map%h, n) + 4)
    associate (m => w(:, :, :, 1), square => w(:, :, :, 2), term => w(:, :, :, 3), &
               spare => w(:, :, :, 4), even => w(:, :, :, 5), odd => w(:, :, :, 6))
      spare(:n, :n, :) = -map%f
      spare(:n, n + 1:, :) = map%g * two_to(power)
      spare(n + 1:, :n, :) = map%h * two_to(-power)
      do k = 1, n
        spare(n + k, n + 1:, :) = CONJ(map%f(:, k, :))
      end do
      m = ZERO
      call add_multiple(m, h, spare, ar)
      call multiply(square, 'NN', m, m, ar)
      call set_identity(term)
      w(:, :, :, 5:6) = ZERO
      do k = 0, 6, 2
        if (k > 2) call multiply(spare, 'NN', term, square, ar)
        if (k > 0) term = merge(spare, square, k > 2)
        call add_multiple(even, PADE(k), term, ar)
        call add_multiple(odd, PADE(k + 1), term, ar)
      end do

      even(:, n + 1:, :) = -even(:, n + 1:, :)
      call multiply(spare, 'NN', m, odd, ar)
      odd = even
      call add_multiple(even, 1.0_dp, spare, ar)
      call add_multiple(odd, -1.0_dp, spare, ar)
      call left_divide(even, w(:, :, :, 6:6), status, ar)
      call perturb(odd, ar)
      map%f(:, :, :) = odd(:n, :n, :)
      map%g(:, :, :) = -odd(:n, n + 1:, :) * two_to(-power)
      map%h(:, :, :) = odd(n + 1:, :n, :) * two_to(power)
    end associate
    do k = 1, ar%parts
      call xMIRROR(n, map%g(:, :, k), n)
      call xMIRROR(n, map%h(:, :, k), n)
    end do
  end subroutine

end module
