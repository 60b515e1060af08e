! The scaling of a solution: powers of two for its m rows and n columns that make its entries
! alike. It is stored as m + n exponents. Errors are measured in it, and for a semidefinite X it
! gives a unit diagonal. A row or column of zeros gets ZERO_LINE, against which any error is large.
!
! The spread is the ratio of the largest entries to the smallest, as that scaling sees them, in the
! coordinates in which the coefficients were balanced.
module x_scaling
  use x_types
  implicit none
  private :: scale_unknown, width_of

contains

  ! The scaling that takes unknown number k, or else right side number k, from the user's units
  ! to those of the balanced equation.
  subroutine balanced_scaling(eq, red, of_unknown, k, scaling)
    type(equation), intent(in) :: eq
    type(reduction), intent(in) :: red
    logical, intent(in) :: of_unknown
    integer, intent(in) :: k
    integer, intent(out) :: scaling(eq%m + eq%n)
    integer :: sides(2)

    call ACTING_SIDES(eq%task, of_unknown, k, sides)
    sides = merge(-sides, sides, of_unknown)
    call side_scaling(eq%m, red%left, sides(1), scaling)
    call side_scaling(eq%n, red%right, sides(2), scaling(eq%m + 1:))
  end subroutine

  ! The exponents of Dl (ROW_SIDE) or Dr in the user's order; for a negative side, of its inverse.
  pure subroutine side_scaling(n, form, side, scaling)
    integer, intent(in) :: n, side
    type(reduced_pencil), intent(in) :: form
    integer, intent(out) :: scaling(n)
    integer :: i

    do i = 0, n - 1
      scaling(form%notes(ORDER_AT + i)) = sign(1, side) * form%notes(SCALES_AT(abs(side), n) + i)
    end do
  end subroutine

  ! The scaling that gives a square x a unit diagonal, and whether it bounds the other entries, as
  ! it does if x is semidefinite.
  logical function diagonal_scaling(n, x, scaling) result(bounded)
    integer, intent(in) :: n
    SCALAR, intent(in) :: x(n, n)
    integer, intent(out) :: scaling(n, 2)
    integer :: i

    do i = 1, n
      scaling(i, :) = merge(-EXPONENT_OF(ABS1(x(i, i))) / 2, ZERO_LINE, x(i, i) /= ZERO)
    end do
    bounded = xSCALED_MAGNITUDE(n, n, x, n, scaling, scaling) <= 2
  end function

  ! work%scaling := the scaling of each unknown in x.
  subroutine find_scaling(eq, red, x, spread, work)
    type(equation), intent(in) :: eq
    type(reduction), intent(in) :: red
    SCALAR, intent(in) :: x(eq%m * eq%n, *)
    real(dp), intent(out) :: spread
    type(workspace), intent(inout) :: work
    integer :: k, width, widest

    widest = 0
    do k = 1, unknowns(eq)
      call balanced_scaling(eq, red, .true., k, work%integers)
      call scale_unknown(eq, red, x(:, k), work%integers, work%scaling(:, k), width, &
                         work%integers(eq%m + eq%n + 1:))
      widest = max(widest, width)
    end do
    spread = two_to(widest)
  end subroutine

  ! The scaling of one unknown, and the exponent of its spread.
  !
  ! An X that is not definite has many scalings if it has a block of small entries, and what is
  ! small in the balanced equation can be the largest entry of its column for the user. So up to
  ! three are found, and the one with the widest spread is taken, which is the most demanding.
  subroutine scale_unknown(eq, red, x, balanced, scaling, width, spare)
    type(equation), intent(in) :: eq
    type(reduction), intent(in) :: red
    SCALAR, intent(in) :: x(eq%m, eq%n)
    integer, intent(in) :: balanced(eq%m + eq%n)
    integer, intent(out) :: scaling(eq%m + eq%n), width, spare(eq%m + eq%n, 3)
    integer :: n
    logical :: definite

    n = eq%n
    definite = is_factor(eq)
    if (definite) then
      spare(:, 1) = 0
      call xLINE_SCALES(n, n, x, n, spare, spare, scaling, scaling(n + 1:))
      if (eq%task == INNER_FACTOR) scaling(:n) = scaling(n + 1:)
      scaling(n + 1:) = scaling(:n)
    else if (is_hermitian(eq)) then
      definite = diagonal_scaling(n, x, scaling)
    end if
    if (.not. definite) then
      scaling = balanced
      call xEQUILIBRATE(eq%m, n, x, scaling, spare)
    end if
    width = width_of(eq%m, scaling, balanced)
    if (definite .or. red%left%notes(BALANCED) + red%right%notes(BALANCED) == 0) return

    spare(:, 1) = 0
    call xEQUILIBRATE(eq%m, n, x, spare, spare(:, 2:))
    call take_if_wider(spare(:, 1))
    if (eq%m /= n .or. eq%task /= GENERAL_SOLUTION) return
    if (diagonal_scaling(n, x, spare)) call take_if_wider(spare(:, 1))

  contains

    subroutine take_if_wider(other)
      integer, intent(in) :: other(:)
      if (width_of(eq%m, other, balanced) <= width) return
      width = width_of(eq%m, other, balanced)
      scaling = other
    end subroutine

  end subroutine

  ! The exponent of the spread, for m rows. A zero row or column counts as 1 / eps, since it may
  ! stand for small entries that rounding has removed.
  pure integer function width_of(m, scaling, balanced) result(width)
    integer, intent(in) :: m, scaling(:), balanced(:)
    integer :: side, i, high, low, zeros

    width = 0
    do side = 1, 2
      high = -ZERO_LINE
      low = ZERO_LINE
      zeros = 0
      do i = merge(1, m + 1, side == 1), merge(m, size(scaling), side == 1)
        if (scaling(i) == ZERO_LINE) then
          zeros = digits(EPS)
        else
          high = max(high, scaling(i) - balanced(i))
          low = min(low, scaling(i) - balanced(i))
        end if
      end do
      if (high >= low) width = width + high - low + zeros
    end do
  end function

  ! The largest entry of the unknowns d in their scalings, rounded up to a power of two.
  real(dp) function scaled_size(eq, d, scaling)
    type(equation), intent(in) :: eq
    SCALAR, intent(in) :: d(eq%m * eq%n, *)
    integer, intent(in) :: scaling(eq%m + eq%n, *)
    integer :: k

    scaled_size = 0
    do k = 1, unknowns(eq)
      scaled_size = max(scaled_size, two_to(xSCALED_MAGNITUDE(eq%m, eq%n, d(:, k), eq%m, &
                        scaling(:, k), scaling(eq%m + 1:, k))))
    end do
  end function

  ! Gives each zero row or column of the first unknown the scale of its smallest other one, so that
  ! a reduction can use the scaling.
  subroutine fill_zero_lines(eq, red, work)
    type(equation), intent(in) :: eq
    type(reduction), intent(in) :: red
    type(workspace), intent(inout) :: work

    call balanced_scaling(eq, red, .true., 1, work%integers)
    call fill(work%scaling(:eq%m, 1), work%integers(:eq%m))
    call fill(work%scaling(eq%m + 1:, 1), work%integers(eq%m + 1:eq%m + eq%n))

  contains

    subroutine fill(scaling, balanced)
      integer, intent(inout) :: scaling(:)
      integer, intent(in) :: balanced(:)
      integer :: highest

      highest = max(-ZERO_LINE, maxval(scaling - balanced, scaling /= ZERO_LINE))
      where (scaling == ZERO_LINE) scaling = balanced + highest
    end subroutine

  end subroutine

  ! work%scaling := that of the right side c, which changes with the user's units as that of the
  ! solution does. The sides tell each reduction how to take it, or are NO_SIDE if it is not worth
  ! a try.
  subroutine right_side_scaling(eq, c, sides, work)
    type(equation), intent(in) :: eq
    SCALAR, intent(in) :: c(eq%m, *)
    integer, intent(out) :: sides(2)
    type(workspace), intent(inout) :: work
    integer :: i, m, widths(2)

    m = eq%m
    sides = NO_SIDE
    work%scaling(:, 1) = 0
    if (is_factor(eq)) then
      work%integers(:m + eq%p) = 0
      call xLINE_SCALES(m, eq%p, c, m, work%integers, work%integers, work%scaling, &
                        work%integers(m + eq%p + 1:))
    else if (eq%lyapunov) then
      ! The diagonal tells the size of the rows only if the matrix is definite.
      do i = 1, m
        if (dble(c(i, i)) * sign(1.0_dp, dble(c(1, 1))) <= 0) return
        work%scaling(i, 1) = -EXPONENT_OF(abs(dble(c(i, i)))) / 2
      end do
    else
      call xEQUILIBRATE(m, eq%n, c, work%scaling, work%integers)
    end if
    call ACTING_SIDES(eq%task, .false., 1, sides)
    widths = [SPAN(m, work%scaling), SPAN(eq%n, work%scaling(m + 1:, 1))]
    where (widths <= UNITS_MATTER .or. widths >= UNITS_TOO_WIDE) sides = NO_SIDE
  end subroutine

end module
