! The closed loop of an iterate: its poles, and the Lyapunov equation of a Newton step,
!
!     F' D E + E' D F = -residual    or    F' D F - E' D E = -residual,    where F = A - B K.
module x_closed_loop
  use x_types
  use x_thresholds
  use x_operands
  use x_scaling
  use x_storage
  use x_driver
  use x_twofold
  use x_riccati_equation
  use x_riccati_residual
  use x_eigenvalue_errors
  use x_precise_poles
  implicit none

  ! Beyond this condition, a Newton step in working precision has hardly a correct digit.
  real(dp), parameter :: HOPELESS = 2.0_dp**46

  type :: closed_loop
    type(equation) :: lyapunov
    type(reduction) :: red
    SCALAR, pointer, contiguous :: matrix(:, :, :)  ! (A - B K)', as a matrix of x_twofold
    complex(dp), pointer, contiguous :: poles(:)
    real(dp), pointer, contiguous :: errors(:)      ! of the poles, from rounding
    ! A relative change of the balanced matrix by 1 / sensitivity gives some pole its allowed error,
    ! and one by 1 / gap_sensitivity gives it the error that its gap allows.
    real(dp) :: sensitivity = 0, gap_sensitivity = 0
    real(dp) :: drift = 0  ! that change, since the matrix was reduced
  end type

  ! What the pointers of a closed loop, and those of its workspace, point to.
  type :: loop_storage
    SCALAR, allocatable :: space(:), matrix(:, :, :)
    complex(dp), allocatable :: poles(:)
    real(dp), allocatable :: errors(:)
  end type

contains

  ! Sets up the closed loop of any equation with the sizes and the kind of eq, and one workspace for
  ! its Lyapunov equations, extended products and poles. The status is TRUSTED or NO_MEMORY.
  subroutine allocate_loop(eq, storage, loop, work, status)
    type(riccati), intent(in) :: eq
    type(loop_storage), intent(out), target :: storage
    type(closed_loop), intent(out) :: loop
    type(workspace), intent(out) :: work
    integer, intent(out) :: status
    type(block_sizes) :: sizes
    integer :: n, options

    n = eq%n
    options = merge(TRY_QUOTIENT, TRY_HERMITIAN, has_e(eq))
    if (is_discrete(eq)) options = options + DISCRETE_TIME
    if (.not. (is_discrete(eq) .or. has_e(eq))) options = options + ONE_SIDED
    if (has(eq%kind, WITH_BALANCING)) options = options + DO_BALANCE + QUICK_BALANCE
    loop%lyapunov = equation(HERMITIAN_SOLUTION, n, n, n, merge(-1, 1, is_discrete(eq)), &
      is_discrete(eq), has_e(eq), .true., UNCHECKED, options, operand(), exactly_hermitian=.true.)
    sizes = sizes_of(loop%lyapunov, .false., eq%given(1)%entries)
    sizes%scalars = max(sizes%scalars, twofold_space(max(n, eq%m)))
    sizes%integers = sizes%integers + 10 * max(n, eq%m)
    allocate (storage%space(sizes%scalars + sizes%forms + sizes%integers), &
              storage%matrix(n, n, 2), storage%poles(n), storage%errors(n), stat=status)
    if (lacks_memory(status)) return
    call lay_out(loop%lyapunov, sizes, storage%space, loop%red, work)
    loop%matrix => storage%matrix
    loop%poles => storage%poles
    loop%errors => storage%errors
  end subroutine

  subroutine form_loop(eq, it, matrix, status, work)
    type(riccati), intent(in) :: eq
    type(iterate), intent(in) :: it
    SCALAR, intent(out), contiguous :: matrix(:, :, :)
    integer, intent(out) :: status
    type(workspace), intent(inout) :: work
    SCALAR, allocatable :: minus_b(:, :)
    real(dp) :: noise

    allocate (minus_b(eq%m, eq%n), stat=status)
    if (lacks_memory(status)) return
    call xLOAD(ADJOINT_OF_IT, eq%n, eq%n, eq%a, 0, matrix)
    call xLOAD(ADJOINT_OF_IT + NEGATE_IT, eq%m, eq%n, eq%b, 0, minus_b)
    matrix(:, :, 2) = ZERO
    call add_product(matrix, it%k, minus_b, work)
    ! A gain can cancel a row of A, as for an autoregression. Noise there would scatter the poles 0.
    if (.not. (is_discrete(eq) .and. has(eq%kind, WITH_BALANCING))) return
    noise = RESIDUAL_NOISE * xLARGEST(eq%n, eq%n, eq%a, eq%n)
    where (ABS1(matrix(:, :, 1)) < noise) matrix(:, :, 2) = ZERO
    where (ABS1(matrix(:, :, 1)) < noise) matrix(:, :, 1) = ZERO
  end subroutine

  ! Reduces the closed loop of an iterate, and finds its poles in working precision. The status is
  ! TRUSTED, NO_MEMORY, or that of the reduction.
  subroutine close_loop(eq, it, loop, status, work)
    type(riccati), intent(in), target :: eq
    type(iterate), intent(in) :: it
    type(closed_loop), intent(inout) :: loop
    integer, intent(out) :: status
    type(workspace), intent(inout) :: work
    type(operand) :: a, e
    integer :: n

    n = eq%n
    call form_loop(eq, it, loop%matrix, status, work)
    if (status /= TRUSTED) return
    a%entries(1:n * n) => loop%matrix
    e = a
    if (has_e(eq)) e%entries(1:n * n) => eq%e
    e%stored = ADJOINT_OF_IT
    loop%lyapunov%given(GIVEN_A:GIVEN_F) = [a, e, a, e]
    call xREDUCE_GIVEN(n, has_e(eq), loop%lyapunov%options(1), [a%stored, e%stored], a%entries, n, &
                       e%entries, n, work%integers, NO_SIDE, loop%red%left%form, &
                       loop%red%left%notes, work%scalars, work%integers, work%lwork(1))
    loop%red = reduction(loop%red%left, loop%red%right, kept=.true.)
    status = loop%red%left%notes(OUTCOME)
    if (status /= TRUSTED) return

    call eigenvalues_of(n, loop%red%left%form, loop%red%left%notes, loop%poles, work%reals)
    loop%poles = conjg(loop%poles)
    loop%errors = 1
    call eigenvalue_errors(n, loop%red%left, loop%errors, status)
    loop%sensitivity = maxval(loop%errors / allowed_error(eq%kind, loop%poles)) / EPS
    loop%gap_sensitivity = &
      maxval(loop%errors / allowed_error(iand(eq%kind, not(WITH_POLES)), loop%poles)) / EPS
    loop%drift = 0
  end subroutine

  ! The relative change of the balanced closed loop, for a change dk in the adjoint of the gain.
  real(dp) function drift_of(eq, loop, dk, spare, work) result(drift)
    type(riccati), intent(in) :: eq
    type(closed_loop), intent(in) :: loop
    SCALAR, intent(in) :: dk(eq%n, eq%m)
    SCALAR, intent(out) :: spare(eq%n, eq%n)
    type(workspace), intent(inout) :: work
    integer :: n

    n = eq%n
    call xGEMM('N', 'C', n, n, eq%m, ONE, dk, n, eq%b, n, ZERO, spare, n)
    call side_scaling(n, loop%red%left, ROW_SIDE, work%integers)
    call side_scaling(n, loop%red%left, COLUMN_SIDE, work%integers(n + 1:))
    call xRESCALE(n, n, spare, n, work%integers, work%integers(n + 1:), &
                  -loop%red%left%notes(SHIFT_OF(1)))
    drift = xFROBENIUS(n, n, spare, n) / max(xFROBENIUS(n, n, loop%red%left%form, n), tiny(EPS))
  end function

  ! d := the Newton step for the residual r. It is checked and refined only if `carefully`. The
  ! status is TRUSTED unless there is no step.
  subroutine solve_loop(loop, r, carefully, d, now, work)
    type(closed_loop), intent(inout) :: loop
    SCALAR, intent(in), target :: r(loop%lyapunov%n, loop%lyapunov%n, 2)
    logical, intent(in) :: carefully
    SCALAR, intent(out) :: d(*)
    type(outcome), intent(inout) :: now
    type(workspace), intent(inout) :: work
    type(outcome) :: step

    loop%lyapunov%refine = merge(AS_NEEDED, UNCHECKED, carefully)
    loop%lyapunov%given(GIVEN_C)%entries(1:size(r)) => r
    loop%lyapunov%given(GIVEN_C)%stored = NEGATE_IT
    call solve(loop%lyapunov, loop%red, d, step, work)
    now%condition = step%condition
    if (carefully .and. step%condition > HOPELESS .and. loop%sensitivity * EPS > 1) &
      call solve_in_basis(loop, r, d, step, work)
    now%status = merge(step%status, TRUSTED, step%status > NO_DIGITS)
  end subroutine

  ! With a high gain, rounding the closed loop to working precision can change the step completely.
  ! In the basis of its Schur form the large entries and the small ones are apart, and it does not.
  subroutine solve_in_basis(loop, r, d, step, work)
    type(closed_loop), intent(in) :: loop
    SCALAR, intent(in), contiguous :: r(:, :, :)
    SCALAR, intent(out) :: d(size(r, 1), size(r, 1))
    type(outcome), intent(out) :: step
    type(workspace), intent(inout) :: work
    SCALAR, allocatable, target :: bases(:, :, :), e(:, :, :), parts(:, :, :, :), space(:)
    type(equation) :: pencil
    type(block_sizes) :: sizes
    type(reduction) :: red
    type(workspace) :: own
    integer :: n, k

    n = size(r, 1)
    pencil = loop%lyapunov
    pencil%pencils = .true.
    pencil%options = DO_BALANCE + iand(pencil%options, DISCRETE_TIME)
    sizes = sizes_of(pencil, .false., r)
    allocate (bases(n, n, 2), e(n, n, 2), parts(n, n, 2, 3), &
              space(sizes%scalars + sizes%forms + sizes%integers), stat=step%status)
    if (lacks_memory(step%status)) return
    do k = 1, 2
      call xEXPORT_FORM(n, loop%red%left%form, loop%red%left%notes, k, d, n, bases(:, :, k), n, &
                        space)
      call side_scaling(n, loop%red%left, k, work%integers)
      work%integers(n + 1:2 * n) = 0
      call xRESCALE(n, n, bases(:, :, k), n, work%integers, work%integers(n + 1:), 0)
    end do
    call xLASET('F', n, 2 * n, ZERO, ONE, e, n)
    if (loop%lyapunov%pencils) call load(loop%lyapunov, GIVEN_E, e)
    associate (u => bases(:, :, 1), v => bases(:, :, 2), status => step%status)
      call transform(parts(:, :, :, 1), u, loop%matrix, v, status, work)
      if (status == TRUSTED) call transform(parts(:, :, :, 2), u, e, v, status, work)
      if (status == TRUSTED) call transform(parts(:, :, :, 3), u, r, u, status, work)
      if (status /= TRUSTED) return
    end associate

    do k = GIVEN_A, GIVEN_C
      pencil%given(k)%entries(1:n * n) => parts(:, :, 1, merge(3, 2 - mod(k, 2), k == GIVEN_C))
    end do
    pencil%given(GIVEN_A:GIVEN_F)%stored = 0
    pencil%exactly_hermitian = .false.
    call lay_out(pencil, sizes, space, red, own)
    call solve(pencil, red, d, step, own)
    call xCONGRUENCE('N', n, bases(:, :, 2), d, e)
  end subroutine

  ! Replaces the poles by those of the iterate in twice the working precision, if they may be too
  ! inaccurate.
  subroutine polish_poles(eq, it, loop, status, work)
    type(riccati), intent(in) :: eq
    type(iterate), intent(in) :: it
    type(closed_loop), intent(inout) :: loop
    integer, intent(out) :: status
    type(workspace), intent(inout) :: work
    SCALAR, allocatable :: matrix(:, :, :), left(:, :, :), e(:, :, :)

    status = TRUSTED
    if (loop%sensitivity * max(EPS, loop%drift) <= 1) return
    allocate (matrix(eq%n, eq%n, 2), left(eq%n, size(eq%e, 2), 2), e(eq%n, size(eq%e, 2), 2), &
              stat=status)
    if (lacks_memory(status)) return
    call form_loop(eq, it, matrix, status, work)
    if (status == TRUSTED .and. has_e(eq)) then
      call set(left, eq%e)
      call take_adjoint(e, left)
      left(:, :, :) = matrix
      call divide(matrix, left, e, ALL_DIGITS, status, work)
    end if
    if (status /= TRUSTED) return
    call find_precise_poles(matrix, eq%kind, loop%red%left, .not. has_e(eq), loop%poles, status, &
                            work)
    loop%poles = conjg(loop%poles)
  end subroutine

end module
