! Scalings of a Riccati equation. Those of a state and of its costate are reciprocal, which keeps
! the structure of the Hamiltonian matrix.
module x_riccati_scaling
  use x_types
  use x_thresholds
  use x_riccati_equation
  implicit none
  private
  public :: balance_riccati, scaling_of_solution

contains

  ! Brings E and the weights of the inputs near one, and then balances the sizes of the entries of
  ! the Hamiltonian matrix (Benner, 2001). The status is TRUSTED or NO_MEMORY.
  subroutine balance_riccati(eq, status, work)
    type(riccati), intent(inout) :: eq
    integer, intent(out) :: status
    type(workspace), intent(inout) :: work
    real(dp), allocatable :: sizes(:, :)
    integer, allocatable :: step(:)
    integer :: n, j, weak

    n = eq%n
    allocate (sizes(2 * n, 2 * n + 2), step(2 * n + eq%m), stat=status)
    if (lacks_memory(status)) return
    step(:) = 0
    if (has_e(eq)) call xEQUILIBRATE(n, n, eq%e, step, work%integers)
    if (any(step >= ZERO_LINE / 4)) step(:) = 0
    call rescale_riccati(eq, step)
    step(:) = 0
    do j = 1, eq%m
      step(2 * n + j) = -weight_of_input(eq, j) / 2
    end do
    call rescale_riccati(eq, step)

    call size_hamiltonian(eq, sizes)
    if (.not. all(sizes(:, :2 * n) < 2.0_dp**1000)) return
    call BALANCE_MATRIX(2 * n, .false., sizes, work%integers, work%integers(2 * n + 1:), &
                        sizes(:, 2 * n + 1:))
    step(:) = 0
    step(:n) = (work%integers(:n) - work%integers(n + 1:2 * n)) / 2
    step(n + 1:2 * n) = -step(:n)
    call rescale_riccati(eq, step)

    ! Where B and Q are both weak, an unstable mode has X = 2 A / B**2. Beyond 1 / eps, the stable
    ! subspace would not show that, so it is brought near one.
    weak = xMAGNITUDE(n, n, eq%a, n) / 2 - xMAGNITUDE(n, eq%m, eq%b, n)
    if (2 * weak < digits(EPS) .or. all(eq%b == ZERO)) return
    step(:n) = weak
    step(n + 1:2 * n) = -weak
    call rescale_riccati(eq, step)
  end subroutine

  ! The exponent of entry j on the diagonal of W, roughly. In discrete time B' X B is at least about
  ! B' Q B, which sets the scale of the whole cost if R is small or zero.
  integer function weight_of_input(eq, j) result(weight)
    type(riccati), intent(in) :: eq
    integer, intent(in) :: j
    integer :: i

    weight = EXPONENT_OR_NONE(ABS1(eq%r(j, j)))
    do i = 1, merge(eq%n, 0, is_discrete(eq))
      weight = max(weight, 2 * EXPONENT_OR_NONE(ABS1(eq%b(i, j))) + &
                   EXPONENT_OR_NONE(ABS1(eq%q(i, i))))
    end do
    if (weight <= NO_EXPONENT) weight = xMAGNITUDE(eq%m, 1, eq%r(:, j), eq%m)
    if (weight <= NO_EXPONENT) weight = 2 * xMAGNITUDE(eq%n, 1, eq%b(:, j), eq%n) + &
      merge(0, xMAGNITUDE(eq%n, eq%n, eq%q, eq%n), all(eq%q == ZERO))
    if (weight <= NO_EXPONENT / 2) weight = 0
  end function

  ! Of B inv(W) B' and S inv(W) S' the diagonals are enough. A system that is sampled fast has its
  ! dynamics in A - E. E itself counts with the weight of a typical pole, so that the scales of the
  ! states do not pull its entries apart.
  subroutine size_hamiltonian(eq, sizes)
    type(riccati), intent(in) :: eq
    real(dp), intent(out) :: sizes(2 * eq%n, 2 * eq%n)
    integer :: n, j
    real(dp) :: pole

    n = eq%n
    pole = 0
    do j = 1, n
      sizes(:n, j) = ABS1(eq%a(:, j))
      if (is_discrete(eq) .and. has_e(eq)) then
        sizes(:n, j) = min(sizes(:n, j), ABS1(eq%a(:, j) - eq%e(:, j)))
      else if (is_discrete(eq)) then
        sizes(j, j) = ABS1(eq%a(j, j) - ONE)
      end if
      pole = pole + sizes(j, j) / n
    end do
    if (has_e(eq)) sizes(:n, :n) = sizes(:n, :n) + pole * ABS1(eq%e)
    sizes(:n, n + 1:) = 0
    sizes(n + 1:, :n) = ABS1(eq%q)
    do j = 1, n
      sizes(n + j, n + 1:) = sizes(:n, j)
      sizes(j, n + j) = sum(ABS2(eq%b(j, :)))
      sizes(n + j, j) = sizes(n + j, j) + sum(ABS2(eq%s(j, :)))
    end do
  end subroutine

  ! The scaling in which the solution x of eq has a diagonal near one. The stable subspace then
  ! tells most about it (Gudmundsson, Kenney and Laub, 1992). What is lost in the rounding of the
  ! largest entry is not believed, and a small change is not made.
  subroutine scaling_of_solution(eq, x, scaling)
    type(riccati), intent(in) :: eq
    SCALAR, intent(in) :: x(eq%n, eq%n)
    integer, intent(out) :: scaling(2 * eq%n + eq%m)
    integer :: i, top, step

    scaling = eq%scaling
    top = xMAGNITUDE(eq%n, eq%n, x, eq%n)
    do i = 1, merge(0, eq%n, top == NO_EXPONENT)
      step = max(EXPONENT_OR_NONE(ABS1(x(i, i))), top - digits(EPS)) / 2
      scaling(i) = scaling(i) + step
      scaling(eq%n + i) = scaling(eq%n + i) - step
    end do
    if (two_to(2 * maxval(abs(scaling - eq%scaling))) < WORTH_RESCALING) scaling = eq%scaling
  end subroutine

end module
