! The eigenvalues of a matrix that is known in twice the working precision, to about that precision.
!
! Rounding the matrix can ruin them: a high gain makes A - B K far larger than its poles. So the
! matrix is taken to the basis of its Schur form without rounding. What then differs from the form
! is small, and corrects the eigenvalues to first order. If the terms of second order are too large,
! the new matrix is balanced and reduced in turn.
module x_precise_poles
  use x_types
  use x_twofold
  use x_riccati_equation
  use x_eigenvalue_errors
  implicit none
  private
  public :: find_precise_poles

  integer, parameter :: MOST_ROUNDS = 4
  real(dp), parameter :: NOISE_IN_SUMS = 2.0_dp**(-60)

contains

  ! The matrix a is destroyed. It is the closed loop of this kind of equation. The status is
  ! TRUSTED, NO_MEMORY or NOT_REDUCED.
  subroutine find_precise_poles(a, kind, values, status, work)
    SCALAR, intent(inout), contiguous :: a(:, :, :)
    integer, intent(in) :: kind
    complex(dp), intent(out) :: values(size(a, 1))
    integer, intent(out) :: status
    type(workspace), intent(inout) :: work
    SCALAR, allocatable, target :: form(:), z(:, :, :), y(:, :, :)
    integer, allocatable, target :: notes(:)
    real(dp), allocatable :: errors(:)
    integer :: n, round, k

    n = size(a, 1)
    allocate (form(2 * n * n), z(n, n, 2), y(n, n, 2), notes(NOTES_LENGTH(n)), errors(n), stat=status)
    if (status /= 0) status = NO_MEMORY
    do round = 1, MOST_ROUNDS
      if (status /= TRUSTED) return
      y(:, :, 1) = a(:, :, 1)
      if (round > 1) call uncouple(y(:, :, 1), abs(values))
      call xREDUCE_GIVEN(n, .false., DO_BALANCE, [0, 0], y, n, y, n, work%integers, NO_SIDE, form, &
                         notes, work%scalars, work%integers, work%lwork(1))
      if (notes(OUTCOME) /= TRUSTED) status = NOT_REDUCED
      if (status /= TRUSTED) return
      call BALANCED_UNITS(GENERAL_SOLUTION, .false., 1, n, n, notes, notes, work%integers)
      work%integers(n + 1:2 * n) = -work%integers(:n)
      do k = 1, 2
        call xRESCALE(n, n, a(:, :, k), n, work%integers, work%integers(n + 1:), 0)
      end do

      ! a := inv(Z) a Z, through its adjoint.
      call xEXPORT_FORM(n, form, notes, 1, y, n, z, n, work%scalars)
      call xCOPY(n * n, y, 1, form, 1)
      y(:, :, :) = ZERO
      call add_product(y, a, z(:, :, 1), work)
      call take_adjoint(a, y)
      call xADJOINT_COPY(n, n, z, n, y, n)
      call set(z, y(:, :, 1))
      call divide(y, a, z, status, work)
      call take_adjoint(a, y)
      if (status /= TRUSTED) cycle

      call BLANK_NOTES(n, notes)
      call correct(a, reduced_pencil(form, notes), values, errors, status)
      if (all(errors <= allowed_error(kind, values) / 16)) exit
    end do
    if (status == TRUSTED .and. has(kind, IN_DISCRETE_TIME)) call gather_zeros(values)
  end subroutine

  ! A reduction would mix the rounding errors of large eigenvalues into small ones. So the entries
  ! of the nearly triangular a that couple the two are left to the correction, if they are small.
  subroutine uncouple(a, sizes)
    SCALAR, intent(inout) :: a(:, :)
    real(dp), intent(in) :: sizes(:)
    integer :: j

    do j = 1, size(sizes) - 1
      where (min(sizes(j + 1:), sizes(j)) < max(sizes(j + 1:), sizes(j)) / 1024 .and. &
             ABS1(a(j + 1:, j)) < sqrt(EPS) * max(sizes(j + 1:), sizes(j))) a(j + 1:, j) = ZERO
    end do
  end subroutine

  ! A delay of k steps, or an autoregression of order k, gives the pole 0 a Jordan block of order k.
  ! Noise of size d scatters that to a circle of radius d**(1/k), but the sums of the first k powers
  ! stay near d. So the k smallest poles are set to zero if those sums are all noise.
  subroutine gather_zeros(values)
    complex(dp), intent(inout) :: values(:)
    complex(dp) :: powers(size(values))
    real(dp) :: radius
    integer :: j, k

    radius = 1
    do while (any(abs(values) < radius))
      radius = maxval(abs(values), abs(values) < radius)
      k = count(abs(values) <= radius)
      powers = merge(1, 0, abs(values) <= radius)
      do j = 1, k
        powers = powers * values
        if (abs(sum(powers)) > k * NOISE_IN_SUMS + 64 * POLE_ERROR * j * sum(abs(powers))) exit
      end do
      if (j > k) where (abs(values) <= radius) values = 0
    end do
  end subroutine

  ! The eigenvalues of a, to first order in its difference from a Schur form, and the sizes of the
  ! terms of second order.
  subroutine correct(a, schur, values, errors, status)
    SCALAR, intent(in), contiguous :: a(:, :, :)
    type(reduced_pencil), intent(in) :: schur
    complex(dp), intent(out) :: values(size(a, 1))
    real(dp), intent(out) :: errors(size(a, 1))
    integer, intent(out) :: status
    complex(dp), parameter :: ONE_Z = 1, ZERO_Z = 0
    integer, parameter :: T = 1, F = 2, U = 3, V = 4
    complex(dp), allocatable :: form(:, :, :)
    SCALAR, pointer, contiguous :: s(:, :)
    integer, allocatable :: notes(:)
    integer :: n, i, j
    real(dp) :: norms(2), coupling

    n = size(a, 1)
    errors = huge(EPS)
    allocate (form(n, n, 4), notes(NOTES_LENGTH(n)), stat=status)
    if (status /= 0) status = NO_MEMORY
    if (status /= 0) return
    s(1:n, 1:n) => schur%form
    call complex_copy(n, schur, form, notes)
    norms = [xLARGEST(n, n, s, n) * EPS, 0.0_dp]
    form(:, :, F) = 0
    do j = 1, n
      values(j) = form(j, j, T)
      call right_vector(n, 1, form, j, norms, form(:, j, F))
    end do

    ! F := inv(V) (a - s) V, for the eigenvectors V of s.
    call ZGEMM('N', 'N', n, n, n, ONE_Z, form(:, :, U), n, form(:, :, F), n, ZERO_Z, form(:, :, V), n)
    form(:, :, T) = (a(:, :, 1) - s) + a(:, :, 2)
    call ZGEMM('N', 'N', n, n, n, ONE_Z, form(:, :, T), n, form(:, :, V), n, ZERO_Z, form(:, :, F), n)
    call Z_GAUSS(n, n, form(:, :, V), form(:, :, F), notes, i)
    if (i /= 0) form(:, :, F) = huge(EPS)
    do j = 1, n
      errors(j) = 0
      do i = 1, n
        coupling = sqrt(abs(form(i, j, F))) * sqrt(abs(form(j, i, F)))
        if (i /= j .and. coupling /= 0) &
          errors(j) = errors(j) + coupling * (coupling / (coupling + abs(values(i) - values(j))))
      end do
    end do
    do j = 1, n
      if (abs(form(j, j, F)) > errors(j)) values(j) = values(j) + form(j, j, F)
    end do
    if (PARTS == 2) return

    ! A real matrix keeps its real eigenvalues and its conjugate pairs.
    j = 1
    do while (j <= n)
      i = j
      if (j < n) i = merge(j, j + 1, s(j + 1, j) == ZERO)
      values(i) = merge(cmplx(values(j)%re, 0, dp), conjg(values(j)), i == j)
      j = i + 1
    end do
  end subroutine

end module
