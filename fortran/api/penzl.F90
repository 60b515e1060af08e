! The work of DGLP (m = 0) and of DGLPHM (m > 0, with B in x), whose arguments these are. ierr is 0
! to 5; what the solver has to say is in the status. The data are real. Memory is allocated here:
! the published workspace is O(n), and the blocked solvers need about 6 n**2.
#if PARTS == 1
subroutine xPENZL(wantx, wants, discr, fact, trans, upper, n, m, a, lda, e, lde, x, ldx, factor, &
                  q, ldq, z, ldz, iwork, rwork, sep, rcond, ierr, status)
  use x_storage
  use x_condition
  implicit none
  logical, intent(in) :: wantx, wants, discr, fact, trans, upper
  integer, intent(in) :: n, m, lda, lde, ldx, ldq, ldz
  real(dp), intent(inout) :: a(lda, *), e(lde, *), x(ldx, *), q(ldq, *), z(ldz, *), factor
  real(dp), intent(inout) :: rwork(*), sep, rcond
  integer, intent(inout) :: iwork(*), ierr, status
  real(dp), allocatable, target :: space(:), y(:, :), b(:, :)
  real(dp), pointer, contiguous :: form(:, :, :)
  integer, pointer, contiguous :: notes(:)
  type(equation) :: eq
  type(block_sizes) :: sizes
  type(reduction) :: red
  type(workspace) :: work
  type(outcome) :: now
  integer :: failed

  ierr = 2
  if (n > LARGEST_ORDER) return
  eq = equation(merge(INNER_FACTOR, HERMITIAN_SOLUTION, m > 0), n, n, max(m, 2), &
                merge(-1, 1, discr), discr, .true., .true., UNCHECKED, LAPACK_FORM, operand())
  allocate (y(n, n), b(n, eq%p), stat=failed)
  if (failed == 0) sizes = sizes_of(eq, .false., y)
  if (failed == 0) allocate (space(sizes%scalars + sizes%forms + sizes%integers), stat=failed)
  if (failed /= 0) return
  call lay_out(eq, sizes, space, red, work)
  form(1:n, 1:n, 1:4) => red%left%form
  notes => red%left%notes
  ierr = 0
  if (wantx) call read_right_side()
  if (ierr == 0) call reduce(TRY_QUOTIENT + MODEST_QUOTIENT)

  ! The result is not checked. So a quotient must be as accurate as the QZ algorithm by itself, and
  ! the equation well conditioned.
  if (ierr /= 0) return
  if (has(notes(SHORTCUTS), TRY_QUOTIENT) .and. &
      (now%status /= TRUSTED .or. red%condition > UNREFINED_CONDITION)) call reduce(0)
  if (ierr /= 0) return
  if (.not. fact) call xEXPORT_FORM(n, form, notes, 1, a, lda, q, ldq, work%scalars)
  if (.not. fact) call xEXPORT_FORM(n, form, notes, 2, e, lde, z, ldz, work%scalars)
  status = now%status
  if (status /= TRUSTED) return
  if (red%condition > SUSPECT_CONDITION) status = NEARLY_SINGULAR
  if (.not. trans) call xADJOINT_FORM(n, form, notes)
  if (wantx) call solve()
  if (wants) call separation(eq, red, sep, rcond, rwork, iwork, work)

contains

  ! y := -Y, or b := op(B)' with at least two columns.
  subroutine read_right_side()
    integer :: j

    b(:, :) = 0
    do j = 1, n
      if (m == 0 .and. upper) y(j:, j) = -x(j, j:n)
      if (m == 0 .and. .not. upper) y(j:, j) = -x(j:n, j)
      if (m > 0 .and. trans) b(j, :m) = x(j, :m)
      if (m > 0 .and. .not. trans) b(j, :m) = x(:m, j)
    end do
    if (m == 0) call xMIRROR(n, y, n)
    if (m == 0) call require_finite(n, y)
    call require_finite(eq%p, b)
  end subroutine

  subroutine require_finite(columns, matrix)
    integer, intent(in) :: columns
    real(dp), intent(in) :: matrix(n, columns)
    if (xMAGNITUDE(n, columns, matrix, n) == -NO_EXPONENT) ierr = 1
  end subroutine

  subroutine reduce(options)
    integer, intent(in) :: options

    if (fact) then
      call read_form()
    else
      call xREDUCE_GIVEN(n, .true., LAPACK_FORM + options, [0, 0], a, lda, e, lde, work%integers, &
                         NO_SIDE, form, notes, work%scalars, work%integers, work%lwork(1))
      if (notes(OUTCOME) /= TRUSTED) ierr = 4
    end if
    if (ierr /= 0) return
    call screen(eq, red, now, work)
    if (now%status == TRUSTED .and. red%condition > HARMLESS) red%condition = probe(eq, red, work)
  end subroutine

  ! The reduction for the generalized Schur form that is given. Q and Z count only for a solution.
  subroutine read_form()
    logical :: real_pair
    integer :: j

    form = 0
    do j = 1, n
      form(:min(j + 1, n), j, 1) = a(:min(j + 1, n), j)
      form(:j, j, 2) = e(:j, j)
      form(:, j, 3) = q(:n, j)
      form(:, j, 4) = z(:n, j)
    end do
    do j = 2, n - 1
      if (a(j, j - 1) /= 0 .and. a(j + 1, j) /= 0) ierr = 3
    end do
    call require_finite(merge(4, 2, wantx) * n, form)
    if (ierr /= 0) return
    call BLANK_NOTES(n, notes)
    notes(AT_T:AT_Z) = [2, 3, 4]
    call xNORMALIZE(n, 2, 0, form, notes)
    call xEIGENVALUES(n, .true., form, work%scalars, real_pair)
    if (m > 0 .and. real_pair) ierr = 5
  end subroutine

  ! A solution that no factor can bring into range is SINGULAR.
  subroutine solve()
    integer :: own, shift, growth

    own = TRUSTED
    if (m == 0) call xSOLVE(n, n, discr, eq%sign, .true., form, notes, form, notes, y, shift, own, &
                            growth, work%scalars, work%integers)
    if (m > 0) call xFACTOR(n, eq%p, discr, trans, form, notes, b, y, shift, own, growth, &
                            work%scalars, work%integers)
    if (own == UNSTABLE) then
      status = UNSTABLE
    else if (shift > digits(EPS) - minexponent(EPS)) then
      status = SINGULAR
    else
      if (two_to(growth) > SUSPECT_CONDITION) status = NEARLY_SINGULAR
      factor = scale(1.0_dp, -shift)
      x(:n, :n) = y
    end if
  end subroutine

end subroutine
#endif
