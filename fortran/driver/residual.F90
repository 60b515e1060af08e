! The residual of a solution, in about twice the working precision.
module x_residual
  use x_types
  use x_operands
  implicit none
  private
  public :: residual, residual_space, least_error, normalize, jitter

  ! One unknown, high + low, with what xEXTENDED_PRODUCT needs to know about it.
  type :: extended_unknown
    SCALAR, pointer, contiguous :: high(:), low(:)
    integer, pointer, contiguous :: scaling(:)
    logical :: with_low
    integer :: slices
  end type

  ! The parts of the workspace. A strip has STRIP_OF_TERM(n) columns.
  type :: strips
    SCALAR, pointer, contiguous :: low(:, :)       ! of the columns of each residual being summed
    SCALAR, pointer, contiguous :: coefficient(:)  ! a strip, or all of it if X is Hermitian
    SCALAR, pointer, contiguous :: turned(:, :)    ! the adjoint of a strip of X R', high and low
    SCALAR, pointer, contiguous :: sum(:)          ! a high and a low part
    SCALAR, pointer, contiguous :: rest(:)
    integer, pointer, contiguous :: integers(:)
  end type

contains

  ! The scalars that `residual` needs, for the equation or its adjoint. Few touch them all.
  pure integer(int64) function residual_space(eq)
    type(equation), intent(in) :: eq
    integer :: k

    k = max(eq%m, eq%n)
    residual_space = int(k, int64) * (k + 4 * EDGE_OF_TILE(k)) + entries(eq) + EXTENDED_SPACE(k)
  end function

  function strips_of(eq, width, work) result(parts)
    type(equation), intent(in) :: eq
    integer, intent(in) :: width
    type(workspace), intent(in) :: work
    type(strips) :: parts
    SCALAR, pointer, contiguous :: rest(:)
    integer :: k, strip

    k = max(eq%m, eq%n)
    strip = k * STRIP_OF_TERM(eq%n)
    parts%low(1:eq%m * width, 1:unknowns(eq)) => work%scalars
    rest => work%scalars(size(parts%low) + 1:)
    parts%coefficient => rest(:k * merge(k, EDGE_OF_TILE(k), is_hermitian(eq)))
    rest => rest(size(parts%coefficient) + 1:)
    parts%turned(1:strip, 1:2) => rest
    parts%sum => rest(2 * strip + 1:4 * strip)
    parts%rest => rest(4 * strip + 1:)
    parts%integers => work%integers
  end function

  ! r := the right side less the left side at x + low, rounded once. For a factor, x is the
  ! solution that it stands for. The scaling is that of x, and slices are those of
  ! xEXTENDED_PRODUCT.
  subroutine residual(eq, x, scaling, slices, r, work, low)
    type(equation), intent(in) :: eq
    SCALAR, intent(in), target :: x(eq%m * eq%n, *)
    integer, intent(in), target :: scaling(eq%m + eq%n, *)
    integer, intent(in) :: slices
    SCALAR, intent(out) :: r(eq%m * eq%n, *)
    type(workspace), intent(inout) :: work
    SCALAR, intent(in), target, optional :: low(eq%m * eq%n, *)
    type(extended_unknown) :: unknown
    type(strips) :: parts
    type(term) :: terms(4)
    integer :: m, n, width, first, last, k, at, length
    logical :: one_term

    m = eq%m
    n = eq%n
    ! The Hermitian part of a residual can only be taken once all its columns are known.
    width = merge(n, STRIP_OF_TERM(n), is_hermitian(eq))
    parts = strips_of(eq, width, work)
    parts%low = ZERO
    if (is_factor(eq)) then
      call square_right_side(eq, r, parts)
    else
      call load_right_side(eq, r)
      call xSHIFT(m, n * unknowns(eq), r, m, eq%shift)
    end if

    ! In continuous time, the Hermitian part of one term is half that of both.
    one_term = is_hermitian(eq) .and. .not. eq%discrete
    if (one_term) call xSHIFT(m, n, r, m, -1)
    if (one_term .and. is_factor(eq)) call xSHIFT(m, n, parts%low, m, -1)
    terms = terms_of(eq)
    unknown%with_low = present(low)
    unknown%slices = slices
    call START_THREADS(TEAM(max(m, n)))
    do first = 1, n, width
      last = min(n, first + width - 1)
      at = m * (first - 1)
      length = m * (last + 1 - first)
      if (first > 1) parts%low = ZERO
      do k = merge(2, 1, one_term), 2 * unknowns(eq)
        unknown%high => x(:, terms(k)%source)
        unknown%low => unknown%high
        if (present(low)) unknown%low => low(:, terms(k)%source)
        unknown%scaling => scaling(:, terms(k)%source)
        call subtract_term(eq, terms(k), unknown, first, last, r(at + 1:, terms(k)%target), &
                           parts%low(:, terms(k)%target), parts)
      end do
      if (is_hermitian(eq)) then
        call xHERMITIAN_PART(m, r, m)
        call xHERMITIAN_PART(m, parts%low, m)
      end if
      do k = 1, unknowns(eq)
        call xAXPY(length, ONE, parts%low(:, k), 1, r(at + 1:, k), 1)
      end do
    end do
    call STOP_THREADS
    if (one_term) call xSHIFT(m, n, r, m, 1)
  end subroutine

  ! r + parts%low := -C C', the right side of a factor. Its shift must be even.
  subroutine square_right_side(eq, r, parts)
    type(equation), intent(in) :: eq
    SCALAR, intent(out) :: r(eq%m, eq%m)
    type(strips), intent(inout) :: parts
    integer :: m, first, count

    m = eq%m
    r = ZERO
    parts%integers(:m) = 0
    do first = 1, eq%p, STRIP_OF_TERM(m)
      count = min(STRIP_OF_TERM(m), eq%p + 1 - first)
      call load(eq, GIVEN_C, parts%sum, first=first, count=count)
      call xSHIFT(m, count, parts%sum, m, eq%shift / 2)
      call xLOAD(ADJOINT_OF_IT + NEGATE_IT, count, m, parts%sum, 0, parts%coefficient)
      call xEXTENDED_PRODUCT(m, m, count, parts%sum, parts%sum, .false., parts%coefficient, &
                             parts%integers, FULLY, r, parts%low, m, parts%rest, &
                             parts%integers(m + 1:))
    end do
  end subroutine

  ! high + low := high + low - sign L X R'  in the columns from first to last. If X is Hermitian,
  ! those are all columns, and the adjoint of the term may be subtracted instead.
  !
  ! A coefficient always multiplies from the right, where its zeros cost nothing. So the product
  ! with L is formed as its adjoint.
  subroutine subtract_term(eq, t, x, first, last, high, low, parts)
    type(equation), intent(in) :: eq
    type(term), intent(in) :: t
    type(extended_unknown), intent(in) :: x
    integer, intent(in) :: first, last
    SCALAR, intent(inout) :: high(eq%m, first:last), low(eq%m, first:last)
    type(strips), intent(inout) :: parts
    integer :: m, i, j, rows, columns, at, half

    m = eq%m
    do j = first, last, STRIP_OF_TERM(eq%n)
      columns = min(STRIP_OF_TERM(eq%n), last + 1 - j)
      at = m * (j - 1) + 1
      if (t%left == IDENTITY .and. t%right == IDENTITY) then
        call xACCUMULATE(m * columns, -t%sign * ONE, x%high(at:), high(:, j:), low(:, j:))
        if (x%with_low) call xAXPY(m * columns, -t%sign * ONE, x%low(at:), 1, low(:, j:), 1)
      else if (t%left == IDENTITY) then
        call load_strip(t%right, t%sign > 0, j, columns, parts%coefficient)
        call add_x_times(parts%coefficient, high(:, j:), low(:, j:))
      else if (t%right == IDENTITY) then
        call xADJOINT_COPY(m, columns, x%high(at:), m, parts%turned, columns)
        if (x%with_low) call xADJOINT_COPY(m, columns, x%low(at:), m, parts%turned(:, 2), columns)
      else
        half = m * columns
        parts%sum(:2 * half) = ZERO
        call load_strip(t%right, .false., j, columns, parts%turned)
        call add_x_times(parts%turned, parts%sum, parts%sum(half + 1:))
        call xADJOINT_COPY(m, columns, parts%sum, m, parts%turned, columns)
        call xADJOINT_COPY(m, columns, parts%sum(half + 1:), m, parts%turned(:, 2), columns)
      end if
      if (t%left == IDENTITY) cycle

      if (is_hermitian(eq)) then
        if (j == 1) call load_strip(t%left, t%sign > 0, 1, m, parts%coefficient)
        call add_turned_times_coefficient(m, high(j, 1), low(j, 1), m)
        cycle
      end if
      do i = 1, m, STRIP_OF_TERM(m)
        rows = min(STRIP_OF_TERM(m), m + 1 - i)
        half = rows * columns
        call load_strip(t%left, t%sign > 0, i, rows, parts%coefficient)
        call xADJOINT_COPY(rows, columns, high(i, j), m, parts%sum, columns)
        call xADJOINT_COPY(rows, columns, low(i, j), m, parts%sum(half + 1:), columns)
        call add_turned_times_coefficient(rows, parts%sum, parts%sum(half + 1:), columns)
        call xADJOINT_COPY(columns, rows, parts%sum, columns, high(i, j), m)
        call xADJOINT_COPY(columns, rows, parts%sum(half + 1:), columns, low(i, j), m)
      end do
    end do

  contains

    ! w := columns of the adjoint of a coefficient, moved if the equation asks for that.
    subroutine load_strip(which, negated, from, count, w)
      integer, intent(in) :: which, from, count
      logical, intent(in) :: negated
      SCALAR, intent(out) :: w(*)
      call load(eq, -which, w, negated, from, count)
      if (eq%draw > 0) call jitter(rows_of(eq, which), from, from + count - 1, &
                                   4 * eq%draw + distinct(eq, which), 3, w)
    end subroutine

    subroutine add_x_times(strip, to_high, to_low)
      SCALAR, intent(in) :: strip(*)
      SCALAR, intent(inout) :: to_high(*), to_low(*)
      call xEXTENDED_PRODUCT(m, columns, eq%n, x%high, x%low, x%with_low, strip, &
        x%scaling(m + 1:), x%slices, to_high, to_low, m, parts%rest, parts%integers)
    end subroutine

    subroutine add_turned_times_coefficient(count, to_high, to_low, ld)
      integer, intent(in) :: count, ld
      SCALAR, intent(inout) :: to_high(*), to_low(*)
      call xEXTENDED_PRODUCT(columns, count, m, parts%turned, parts%turned(:, 2), &
        x%with_low .or. t%right /= IDENTITY, parts%coefficient, x%scaling, x%slices, to_high, &
        to_low, ld, parts%rest, parts%integers)
    end subroutine

  end subroutine

  ! Rounds the sum of two parts to the first, and leaves the rest in the second (Knuth's two-sum).
  elemental subroutine normalize(high, low)
    SCALAR, intent(inout) :: high, low
    SCALAR :: total, part

    total = high + low
    part = total - high
    low = (high - (total - part)) + (low - part)
    high = total
  end subroutine

  ! Moves each entry of a, the columns first to last of a matrix, by up to about so many ulps, in a
  ! way that depends only on the number of the stream.
  subroutine jitter(n, first, last, stream, ulps, a)
    integer, intent(in) :: n, first, last, stream, ulps
    SCALAR, intent(inout) :: a(n, first:last)
    integer(int64) :: seed
    real(dp) :: moves(n)
    integer :: j

    seed = 31415926 * stream
    do j = 1, last
      call NOISE(seed, n, moves)
      if (j >= first) a(:, j) = a(:, j) + a(:, j) * (ulps * EPS * moves)
    end do
  end subroutine

  ! The least error, in the scaling of a solution, that accounts for its residual r. It needs no
  ! reduction, and so sees what a correction misses when the residuals of small equations are lost
  ! in the rounding of large ones.
  !
  ! An error of one in every entry changes a term L X R' by at most |L| u v' |R|', where u and v are
  ! the sizes of the rows and columns of X.
  real(dp) function least_error(eq, r, work)
    type(equation), intent(in) :: eq
    SCALAR, intent(in) :: r(eq%m, eq%n, *)
    type(workspace), intent(inout) :: work
    integer, pointer, contiguous :: scales(:, :)
    type(term) :: terms(4)
    integer :: m, i, j, k, top, floor, least, power

    m = eq%m
    scales(1:m + eq%n, 1:4) => work%integers
    terms = terms_of(eq)
    least = NO_EXPONENT
    do k = 1, unknowns(eq)
      ! scales(:, j) := the scaling of term j of equation k. What will underflow does not count.
      floor = 0
      do j = 1, 2
        top = 0
        scales(:, j) = work%scaling(:, terms(2 * k - 2 + j)%source)
        call scale_by(terms(2 * k - 2 + j)%left, scales(:m, j))
        call scale_by(terms(2 * k - 2 + j)%right, scales(m + 1:, j))
        floor = max(floor, top)
      end do
      floor = floor + minexponent(EPS) + max(eq%shift, 0)
      do j = 1, eq%n
        do i = 1, m
          power = EXPONENT_OR_NONE(ABS1(r(i, j, k)))
          least = max(least, merge(power, 4 * NO_EXPONENT, power > floor) + &
                      min(scales(i, 1) + scales(m + j, 1), scales(i, 2) + scales(m + j, 2)))
        end do
      end do
    end do
    ! Each sum was taken for its largest term. Terms with random signs add up to more.
    least_error = two_to(least - exponent(sqrt(2.0_dp * m * eq%n)))

  contains

    subroutine scale_by(which, lines)
      integer, intent(in) :: which
      integer, intent(inout), contiguous :: lines(:)
      integer :: n

      if (which == IDENTITY) return
      n = size(lines)
      scales(:n, 4) = -lines
      call load(eq, -which, work%scalars)
      call xLINE_SCALES(n, n, work%scalars, n, scales(:, 4), scales(:, 4), scales(:, 3), lines)
      top = top + xMAGNITUDE(n, n, work%scalars, n)
    end subroutine

  end function

end module
