! The normwise backward error of a solution, in O(m^2 + n^2) operations.
module x_backward_error
  use x_types
  use x_operands
  implicit none
  private
  public :: backward_error, backward_error_space

  ! A wide residual is only multiplied by so many random vectors. The chance that the estimate is
  ! then three times too low is below 1e-5.
  integer, parameter :: PROBES = 16

contains

  pure integer(int64) function backward_error_space(eq)
    type(equation), intent(in) :: eq
    integer(int64) :: longest

    longest = max(eq%m, eq%n, eq%p)
    backward_error_space = PROBES * (8 * max(eq%m, eq%n) + longest) + longest * max(eq%m, eq%n)
  end function

  ! |residual|_F / (sum of |L|_2 |X|_F |R|_2 + |C|_F)  for the solution or factor x, in the user's
  ! units and for data of any size.
  real(dp) function backward_error(eq, x, work)
    type(equation), intent(in) :: eq
    SCALAR, intent(in) :: x(eq%m * eq%n, *)
    type(workspace), intent(inout) :: work
    ! Part k of the residual, a term or a right side, times the vectors is 2**powers(k) times
    ! thin(:, :, k). It adds as much times sizes(k) to the denominator.
    integer, parameter :: VECTORS = 7, TOTAL = 8
    SCALAR, pointer, contiguous :: thin(:, :, :), spare(:), matrix(:)
    type(term) :: terms(6)
    integer :: m, ld, width, count, degree, i, k, powers(6), tops(4), top_x(2)
    real(dp) :: weights(6), sizes(6), norms(4), norm_x(2)

    m = eq%m
    ld = max(m, eq%n)
    width = min(eq%n, PROBES)
    count = 2 * unknowns(eq)
    degree = merge(2, 1, is_factor(eq))
    thin(1:ld, 1:width, 1:TOTAL) => work%scalars
    spare => work%scalars(size(thin) + 1:)
    matrix => spare(PROBES * max(ld, eq%p) + 1:)
    call xLASET('F', ld, width, ZERO, ONE, thin(:, :, VECTORS), ld)
    if (eq%n > width) call xRANDOM(ld, width, thin(:, :, VECTORS))

    do k = 1, unknowns(eq)
      top_x(k) = xFAR_MAGNITUDE(m, eq%n, x(:, k))
      thin(:, :, TOTAL) = thin(:, :, VECTORS)
      call apply_unknown(k, TOTAL)
      norm_x(k) = xFROBENIUS(m, width, thin(:, :, TOTAL), ld)
    end do
    norms = -1
    terms(:4) = terms_of(eq)
    do k = 1, count
      thin(:, :, k) = thin(:, :, VECTORS)
      powers(k) = degree * top_x(terms(k)%source)
      sizes(k) = norm_x(terms(k)%source)
      call apply_coefficient(-terms(k)%right)
      call apply_unknown(terms(k)%source, k)
      call apply_coefficient(terms(k)%left)
    end do
    do k = count + 1, count + unknowns(eq)
      terms(k) = term(merge(1, -1, is_factor(eq)), IDENTITY, IDENTITY, target=k - count)
      if (terms(k)%target == 1 .and. .not. is_coupled(eq)) call prepare_right_side(eq, matrix)
      if (is_coupled(eq)) call load(eq, GIVEN_C + terms(k)%target - 1, matrix)
      i = xFAR_MAGNITUDE(m, eq%p, matrix)
      thin(:, :, k) = thin(:, :, VECTORS)
      call thin_product(0, is_factor(eq), m, eq%p, matrix, i, thin(:, :, k), spare)
      powers(k) = degree * i
      sizes(k) = xFROBENIUS(m, width, thin(:, :, k), ld)
    end do

    count = count + unknowns(eq)
    weights(:count) = scale(1.0_dp, powers(:count) - maxval(powers(:count)))
    backward_error = 0
    do i = 1, unknowns(eq)
      thin(:m, :, TOTAL) = ZERO
      do k = 1, count
        if (terms(k)%target == i) &
          thin(:m, :, TOTAL) = thin(:m, :, TOTAL) + terms(k)%sign * weights(k) * thin(:m, :, k)
      end do
      backward_error = backward_error + xFROBENIUS(m, width, thin(:, :, TOTAL), ld)
    end do
    backward_error = backward_error / max(sum(weights(:count) * sizes(:count)), tiny(EPS))

  contains

    subroutine apply_unknown(source, part)
      integer, intent(in) :: source, part
      call thin_product(merge(ADJOINT_OF_IT, 0, eq%task == INNER_FACTOR), is_factor(eq), m, eq%n, &
                        x(:, source), top_x(source), thin(:, :, part), spare)
    end subroutine

    ! To part k. The norm of a coefficient is estimated when it is first met.
    subroutine apply_coefficient(which)
      integer, intent(in) :: which
      integer :: how, j, n

      if (which == IDENTITY) return
      how = ieor(eq%given(abs(which))%stored, merge(ADJOINT_OF_IT, 0, which < 0))
      j = distinct(eq, which)
      n = rows_of(eq, j)
      if (norms(j) < 0) then
        tops(j) = xFAR_MAGNITUDE(n, n, eq%given(j)%entries)
        if (tops(j) == 0) norms(j) = xNORM2_ESTIMATE(n, eq%given(j)%entries, n, spare)
        if (tops(j) /= 0) then
          call xLOAD(0, n, n, eq%given(j)%entries, 0, matrix)
          call xSHIFT(n, n, matrix, n, -tops(j))
          norms(j) = xNORM2_ESTIMATE(n, matrix, n, spare)
        end if
      end if
      call thin_product(how, .false., n, n, eq%given(j)%entries, tops(j), thin(:, :, k), spare)
      powers(k) = powers(k) + tops(j)
      sizes(k) = sizes(k) * norms(j)
    end subroutine

  end function

  ! y := B y,  or  B B' y  if `gram`. B is 2**(-top) times the m x n matrix that xLOAD would make of
  ! a, if `how` does not negate it. top is its xFAR_MAGNITUDE. a is only read, so half of that power
  ! is taken out before each product, and half after it.
  subroutine thin_product(how, gram, m, n, a, top, y, w)
    integer, intent(in) :: how, m, n, top
    logical, intent(in) :: gram
    SCALAR, intent(in) :: a(*)
    SCALAR, intent(inout), contiguous :: y(:, :)
    SCALAR, intent(out) :: w(n, size(y, 2))
    logical :: transposed, conjugated
    integer :: half, lda, k

    ! The products take A or A'. For their conjugates, y is conjugated.
    transposed = has(how, TRANSPOSE_IT)
    conjugated = PARTS == 2 .and. (transposed .neqv. has(how, CONJUGATE_IT))
    lda = merge(n, m, transposed)
    k = size(y, 2)
    half = merge(0, top / 2, top == NO_EXPONENT)
    if (conjugated) y = CONJ(y)
    if (gram) then
      call xSHIFT(m, k, y, size(y, 1), -half)
      call xGEMM(merge('N', 'C', transposed), 'N', n, k, m, ONE, a, lda, y, size(y, 1), ZERO, w, n)
      if (half /= 0) call xSHIFT(n, k, w, n, half - top)
    else
      w = y(:n, :)
    end if
    call xSHIFT(n, k, w, n, -half)
    call xGEMM(merge('C', 'N', transposed), 'N', m, k, n, ONE, a, lda, w, n, ZERO, y, size(y, 1))
    if (half /= 0) call xSHIFT(m, k, y, size(y, 1), half - top)
    if (conjugated) y = CONJ(y)
  end subroutine

end module
