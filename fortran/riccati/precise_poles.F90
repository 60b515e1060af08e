! The eigenvalues of a matrix that is known in twice the working precision.
!
! Rounding the matrix can ruin them: a high gain makes A - B K far larger than its poles. So the
! matrix is taken to the basis of its computed eigenvectors without rounding. It is then nearly
! diagonal, and its diagonal has the eigenvalues to first order. If the terms of second order are
! too large, that is repeated with the new matrix.
module x_precise_poles
  use x_types
  use x_scaling
  use x_twofold
  use x_riccati_equation
  use x_eigenvalue_errors
  implicit none
  private
  public :: find_precise_poles

  ! Each round divides the error of a k-fold pole by about 1e16**(1/k), until the noise is reached.
  integer, parameter :: MOST_ROUNDS = 6
  real(dp), parameter :: NOISE = 2.0_dp**(-80)

contains

  ! The matrix a is destroyed. It is the closed loop of this kind of equation, and `first` is a
  ! reduction of a matrix near it, if that is `known`. The status is TRUSTED, NO_MEMORY or
  ! NOT_REDUCED.
  subroutine find_precise_poles(a, kind, first, known, values, status, work)
    SCALAR, intent(inout), contiguous :: a(:, :, :)
    integer, intent(in) :: kind
    type(reduced_pencil), intent(in) :: first
    logical, intent(in) :: known
    complex(dp), intent(out) :: values(size(a, 1))
    integer, intent(out) :: status
    type(workspace), intent(inout) :: work
    SCALAR, allocatable, target :: form(:), v(:, :, :), r(:, :, :), d(:, :)
    integer, allocatable, target :: notes(:)
    type(reduced_pencil) :: schur
    integer :: n, round, k

    n = size(a, 1)
    allocate (form(2 * n * n), v(n, n, 2), r(n, n, 2), d(n, n), notes(NOTES_LENGTH(n)), stat=status)
    if (lacks_memory(status)) return
    do round = 1, MOST_ROUNDS
      schur = first
      if (round > 1 .or. .not. known) then
        schur = reduced_pencil(form, notes)
        d(:, :) = a(:, :, 1)
        if (round > 1) call uncouple(d, values)
        call xREDUCE_GIVEN(n, .false., DO_BALANCE, [0, 0], d, n, d, n, work%integers, NO_SIDE, &
                           form, notes, work%scalars, work%integers, work%lwork(1))
        if (notes(OUTCOME) /= TRUSTED) status = NOT_REDUCED
      end if
      if (status == TRUSTED) call eigenvectors(n, schur, values, v, d, status, work)
      if (status /= TRUSTED) return
      call side_scaling(n, schur, ROW_SIDE, work%integers)
      call side_scaling(n, schur, COLUMN_SIDE, work%integers(n + 1:))
      do k = 1, 2
        call xRESCALE(n, n, a(:, :, k), n, work%integers, work%integers(n + 1:), 0)
      end do

      ! a := D + inv(V) (a V - V D). If V is too ill-conditioned, the values stay as they are.
      r(:, :, :) = ZERO
      call add_product(r, v, d, work)
      r(:, :, :) = -r
      call add_product(r, a, v(:, :, 1), work)
      call take_adjoint(a, r)
      call take_adjoint(r, v)
      call divide(v, a, r, merge(EPS, ALL_DIGITS, round == 1), status, work)
      if (status /= TRUSTED) exit
      call take_adjoint(a, v)
      call add(a, d)
      if (diagonal_suffices(a(:, :, 1), d, kind, values, work)) exit
    end do
    if (status == SINGULAR) status = TRUSTED
    if (status == TRUSTED .and. has(kind, IN_DISCRETE_TIME)) call gather_zeros(values)
  end subroutine

  ! A reduction would mix the rounding errors of large eigenvalues into small ones. So the entries
  ! of the nearly diagonal a are dropped where they move no eigenvalue by more than noise.
  subroutine uncouple(a, values)
    SCALAR, intent(inout) :: a(:, :)
    complex(dp), intent(in) :: values(:)
    integer :: i, j

    do j = 1, size(values)
      do i = 1, j - 1
        if (coupling(a, i, j) > sqrt(NOISE) * abs(values(i) - values(j))) cycle
        a(i, j) = ZERO
        a(j, i) = ZERO
      end do
    end do
  end subroutine

  pure real(dp) function coupling(a, i, j)
    SCALAR, intent(in) :: a(:, :)
    integer, intent(in) :: i, j
    coupling = sqrt(ABS1(a(i, j))) * sqrt(ABS1(a(j, i)))
  end function

  ! values := the eigenvalues of the diagonal blocks of a, which lie where those of d do. The result
  ! says whether the terms of second order are small enough. d is destroyed.
  logical function diagonal_suffices(a, d, kind, values, work) result(suffices)
    SCALAR, intent(in) :: a(:, :)
    SCALAR, intent(inout), contiguous :: d(:, :)
    integer, intent(in) :: kind
    complex(dp), intent(out) :: values(size(a, 1))
    type(workspace), intent(inout) :: work
    complex(dp) :: upper(size(a, 1))
    real(dp) :: c, error
    integer :: i, j

    where (d /= ZERO) d = a
    do j = 1, size(values)
      d(j, j) = a(j, j)
    end do
    call BLANK_NOTES(size(values), work%integers)
    call eigenvalues_of(size(values), d, work%integers, values, work%reals)
    ! In a real basis, an entry couples both members of a pair.
    upper = merge(cmplx(values%re, abs(values%im), dp), values, PARTS == 1)
    do j = 1, size(values)
      error = 0
      do i = 1, size(values)
        c = merge(coupling(a, i, j), 0.0_dp, i /= j .and. d(i, j) == ZERO)
        if (c > 0) error = error + c * (c / (c + taxicab(upper(i) - upper(j))))
      end do
      suffices = error <= allowed_error(kind, values(j)) / 16
      if (.not. suffices) return
    end do
  end function

  ! An autoregression of order k gives the pole 0 a Jordan block of that order. Noise of size d
  ! scatters it to a circle of radius d**(1/k), but the sums of the first k powers stay near d. So
  ! the k smallest poles are set to zero if those sums all cancel, or are noise.
  subroutine gather_zeros(values)
    complex(dp), intent(inout) :: values(:)
    complex(dp) :: powers(size(values))
    real(dp) :: radius
    integer :: j, k

    radius = 1
    do while (any(abs(values) < radius) .and. radius > POLE_ERROR)
      radius = maxval(abs(values), abs(values) < radius)
      k = count(abs(values) <= radius)
      powers = merge(1, 0, abs(values) <= radius)
      do j = 1, k
        powers = powers * values
        if (abs(sum(powers)) > k * NOISE + merge(POLE_ERROR, sum(abs(powers)) / 64, j == 1)) exit
      end do
      if (j > k) where (abs(values) <= radius) values = 0
    end do
  end subroutine

end module
