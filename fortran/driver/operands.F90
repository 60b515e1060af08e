! Reading the user's matrices, and the terms that they form.
module x_operands
  use x_types
  use x_thresholds
  implicit none

  ! The term  sign L X R'  of a left side, where L and R are numbers of operands. X is the unknown
  ! number `source`, and the term belongs to the equation number `target`.
  type :: term
    integer :: sign, left, right
    integer :: source = 1, target = 1
  end type

contains

  ! The first 2 * unknowns(eq) of these are the terms of the left side.
  pure function terms_of(eq) result(terms)
    type(equation), intent(in) :: eq
    type(term) :: terms(4)
    integer :: e, f

    e = merge(GIVEN_E, IDENTITY, eq%pencils)
    f = merge(GIVEN_F, IDENTITY, eq%pencils)
    if (eq%task == COUPLED_PAIR) then
      terms = [term(1, GIVEN_A, IDENTITY, 1, 1), term(-1, IDENTITY, -GIVEN_B, 2, 1), &
               term(1, GIVEN_E, IDENTITY, 1, 2), term(-1, IDENTITY, -GIVEN_F, 2, 2)]
    else if (eq%task == DUAL_PAIR) then
      terms = [term(1, -GIVEN_A, IDENTITY, 1, 1), term(1, -GIVEN_E, IDENTITY, 2, 1), &
               term(-1, IDENTITY, GIVEN_B, 1, 2), term(-1, IDENTITY, GIVEN_F, 2, 2)]
    else
      terms(1) = term(1, GIVEN_A, merge(GIVEN_B, f, eq%discrete))
      terms(2:) = term(eq%sign, e, merge(f, GIVEN_B, eq%discrete))
    end if
  end function

  pure integer function rows_of(eq, which)
    type(equation), intent(in) :: eq
    integer, intent(in) :: which
    rows_of = merge(eq%n, eq%m, abs(which) == GIVEN_B .or. abs(which) == GIVEN_F)
  end function

  ! In a Lyapunov equation, B and F are A and E.
  pure integer function distinct(eq, which)
    type(equation), intent(in) :: eq
    integer, intent(in) :: which
    distinct = abs(which)
    if (eq%lyapunov .and. distinct >= GIVEN_B) distinct = distinct - 2
  end function

  ! w := the operand `which`, or only `count` of its columns from the `first` on.
  subroutine load(eq, which, w, negated, first, count)
    type(equation), intent(in) :: eq
    integer, intent(in) :: which
    SCALAR, intent(out) :: w(*)
    logical, intent(in), optional :: negated
    integer, intent(in), optional :: first, count
    integer :: how, extent(2), skipped, columns

    how = eq%given(abs(which))%stored
    if (present(negated)) how = ieor(how, merge(NEGATE_IT, 0, negated))
    extent = rows_of(eq, which)
    if (abs(which) >= GIVEN_C) extent(2) = eq%p
    if (which < 0) then
      how = ieor(how, ADJOINT_OF_IT)
      extent = [extent(2), extent(1)]
    end if
    skipped = 0
    columns = extent(2)
    if (present(first)) then
      skipped = (first - 1) * merge(1, extent(1), has(how, TRANSPOSE_IT))
      columns = count
    end if
    call xLOAD(how, extent(1), columns, eq%given(abs(which))%entries(skipped + 1:), &
               merge(extent(2), extent(1), has(how, TRANSPOSE_IT)), w)
  end subroutine

  ! w := C, followed by H for a coupled pair. If only the Hermitian part of C counts, w may be C'
  ! instead, where that is the faster copy.
  subroutine load_right_side(eq, w)
    type(equation), intent(in) :: eq
    SCALAR, intent(out) :: w(eq%m * eq%p, *)
    logical :: turned

    turned = eq%task == HERMITIAN_SOLUTION .and. has(eq%given(GIVEN_C)%stored, TRANSPOSE_IT)
    call load(eq, merge(-GIVEN_C, GIVEN_C, turned), w)
    if (is_coupled(eq)) call load(eq, GIVEN_H, w(:, 2))
  end subroutine

  ! w := the right side as the triangular solvers take it: exactly Hermitian for a Hermitian
  ! solution, and with at least two columns for a factor.
  subroutine prepare_right_side(eq, w)
    type(equation), intent(in) :: eq
    SCALAR, intent(out) :: w(*)

    if (is_factor(eq)) w(:2 * eq%m) = ZERO
    call load_right_side(eq, w)
    if (eq%task == HERMITIAN_SOLUTION .and. .not. eq%exactly_hermitian) &
      call xHERMITIAN_PART(eq%m, w, eq%m)
  end subroutine

  ! The exponent of the largest entry of C and H; -NO_EXPONENT if one is not finite.
  integer function right_side_magnitude(eq) result(top)
    type(equation), intent(in) :: eq
    integer :: k

    top = NO_EXPONENT
    do k = GIVEN_C, GIVEN_C + unknowns(eq) - 1
      top = max(top, xMAGNITUDE(eq%m, eq%p, eq%given(k)%entries, eq%m))
    end do
  end function

  ! Looks at the right side, and settles a task that depends on its symmetry. The status is
  ! TRUSTED, NOT_FINITE or NOT_HERMITIAN.
  subroutine inspect_right_side(eq, status, work)
    type(equation), intent(inout) :: eq
    integer, intent(out) :: status
    type(workspace), intent(inout) :: work
    logical :: required, hermitian

    status = merge(NOT_FINITE, TRUSTED, right_side_magnitude(eq) == -NO_EXPONENT)
    required = eq%task == HERMITIAN_OR_REFUSE
    if (status /= TRUSTED .or. .not. (required .or. eq%task == HERMITIAN_IF_C_IS)) return

    eq%exactly_hermitian = xNEARLY_HERMITIAN(eq%m, eq%given(GIVEN_C)%entries, 0.0_dp, work%scalars)
    hermitian = eq%exactly_hermitian
    ! Where any C is allowed, refine=True owes full accuracy to C as it was given.
    if (.not. hermitian .and. (required .or. eq%refine /= ALWAYS)) hermitian = &
      xNEARLY_HERMITIAN(eq%m, eq%given(GIVEN_C)%entries, HERMITIAN_RIGHT_SIDE, work%scalars)
    eq%task = merge(HERMITIAN_SOLUTION, GENERAL_SOLUTION, hermitian)
    if (required .and. .not. hermitian) status = NOT_HERMITIAN
  end subroutine

  ! Whether in each row and column of each coefficient, the DENSE_SHARE of the entries are near the
  ! root mean square of all, or above it. A real and an imaginary part count as two entries, since
  ! each is rounded by itself.
  logical function all_dense(eq)
    type(equation), intent(in) :: eq
    integer :: k, n, j, large(max(eq%m, eq%n), 2)
    real(dp) :: floor

    all_dense = .false.
    do k = GIVEN_A, merge(GIVEN_E, GIVEN_F, eq%lyapunov), merge(1, 2, eq%pencils)
      n = rows_of(eq, k)
      floor = DENSE_ENTRY * xFROBENIUS(n, n, eq%given(k)%entries, n) / n
      large = 0
      do j = 0, n - 1
        associate (column => eq%given(k)%entries(j * n + 1:j * n + n))
          large(:n, 1) = merge(1, 0, abs(dble(column)) > floor) + &
                         merge(1, 0, abs(aimag(cmplx(column, kind=dp))) > floor)
        end associate
        large(:n, 2) = large(:n, 2) + large(:n, 1)
        if (sum(large(:n, 1)) < DENSE_SHARE * PARTS * n) return
      end do
      if (any(large(:n, 2) < DENSE_SHARE * PARTS * n)) return
    end do
    all_dense = .true.
  end function

  ! Whether A (side 1) or B (side 2) is a Hessenberg matrix, upper or lower, but not triangular.
  logical function is_hessenberg(eq, side)
    type(equation), intent(in) :: eq
    integer, intent(in) :: side
    integer :: k, lower, upper

    k = merge(GIVEN_A, GIVEN_B, side == 1)
    call xBANDWIDTH(rows_of(eq, k), eq%given(k)%entries, rows_of(eq, k), lower, upper)
    is_hessenberg = rows_of(eq, k) > 2 .and. min(lower, upper) == 1
  end function

  ! The Sylvester equation for X'.
  function adjoint_equation(eq) result(turned)
    type(equation), intent(in) :: eq
    type(equation) :: turned
    integer :: how

    turned = eq
    turned%m = eq%n
    turned%n = eq%m
    turned%p = eq%m
    turned%options = eq%options(2:1:-1)
    turned%given(GIVEN_A:GIVEN_E) = eq%given(GIVEN_B:GIVEN_F)
    turned%given(GIVEN_B:GIVEN_F) = eq%given(GIVEN_A:GIVEN_E)
    how = ADJOINT_OF_IT + merge(NEGATE_IT, 0, eq%sign < 0 .and. .not. eq%discrete)
    turned%given(GIVEN_C)%stored = ieor(eq%given(GIVEN_C)%stored, how)
  end function

end module
