! Proposing a solution from the stable subspace [I; X E] of the extended pencil (Van Dooren, 1981),
!
!     [  R   S'   B' ]     [ 0  0  0  ]           [  R   S'  0  ]     [ 0  0 -B' ]
!     [  B   A    0  ] - s [ 0  E  0  ]    or     [  B   A   0  ] - z [ 0  E  0  ].
!     [ -S  -Q   -A' ]     [ 0  0  E' ]           [ -S  -Q   E' ]     [ 0  0  A' ]
!
! Reflectors clear its first m columns, so R is never inverted. This takes up to 500 n^3 operations.
module x_subspace
  use x_types
  use x_riccati_equation
  use x_eigenvalue_errors
  implicit none
  private
  public :: propose_by_subspace

  ! The eigenvalues are symmetric about the boundary. So one lies on it if its gap is this much
  ! smaller than its distance from all others, and is not this much larger than its error. That
  ! error must be below a 64th of the distance, which it is not in a scattered multiple eigenvalue.
  real(dp), parameter :: ISOLATED = 2.0_dp**(-10)

contains

  ! The n eigenvalues that lie farthest on the stable side are taken, so that a multiple one on the
  ! boundary may be among them. To move those off it, Q is made larger by the part `nudge` of the
  ! pencil's size.
  !
  ! The status is TRUSTED, NO_MEMORY, NOT_REDUCED, or UNSTABLE if there is no finite X. If the
  ! reason is a simple eigenvalue on the boundary, `fault` returns it; otherwise that is huge.
  subroutine propose_by_subspace(eq, nudge, x, fault, status)
    type(riccati), intent(in) :: eq
    real(dp), intent(in) :: nudge
    SCALAR, intent(out) :: x(eq%n, eq%n)
    complex(dp), intent(out) :: fault
    integer, intent(out) :: status
    SCALAR, allocatable, target :: p(:, :, :), form(:), f(:, :, :), spare(:)
    integer, allocatable, target :: notes(:), integers(:)
    complex(dp), allocatable :: values(:)
    real(dp), allocatable :: gaps(:)
    logical, allocatable :: taken(:)
    integer(int64) :: length
    integer :: n, l, i, lwork, lost

    n = eq%n
    l = 2 * n
    fault = huge(EPS)
    allocate (p(eq%m + l, max(l, eq%m), 3), form(4_int64 * l * l), f(l, l, 4), values(l), &
              gaps(3 * l), taken(l), notes(NOTES_LENGTH(l)), integers(7 * l + 4), stat=status)
    if (status == 0) call xREDUCE_SPACE(l, .true., 0, form, length, lwork)
    if (status == 0) allocate (spare(length), stat=status)
    if (lacks_memory(status)) return
    call form_pencil(eq, nudge, p, lost)
    f(:, :, 1:2) = p(eq%m + 1:, :l, 1:2)
    call xREDUCE_GIVEN(l, .true., LAPACK_FORM + TRY_QUOTIENT + MODEST_QUOTIENT, [0, 0], f, l, &
                       f(:, :, 2), l, integers, NO_SIDE, form, notes, spare, integers, lwork)
    status = merge(TRUSTED, NOT_REDUCED, notes(OUTCOME) == TRUSTED)
    if (status /= TRUSTED) return
    call eigenvalues_of(l, form, notes, values, gaps)
    gaps(:l) = gap_of(eq%kind, values)
    if (nudge == 0) &
      call find_fault(eq, reduced_pencil(form, notes), values, gaps(:l), lost, fault, status)
    if (status /= TRUSTED) return

    do i = 1, l
      taken(i) = count(gaps(:i - 1) >= gaps(i)) + count(gaps(i:l) > gaps(i)) < n
    end do
    do i = 1, 2
      call xEXPORT_FORM(l, form, notes, i, f(:, :, i), l, f(:, :, i + 2), l, spare)
    end do
    call xREORDER_FORM(.true., l, taken, f, f(:, :, 2), f(:, :, 3), f(:, :, 4), i, spare, status)
    if (status == 0) then
      ! For the basis [U1; U2],  (E U1)' X = U2'.
      call xADJOINT_COPY(n, n, f(n + 1, 1, 4), l, x, n)
      if (has_e(eq)) call xGEMM('C', 'C', n, n, n, ONE, f(:, :, 4), l, eq%e, n, ZERO, form, n)
      if (.not. has_e(eq)) call xADJOINT_COPY(n, n, f(:, :, 4), l, form, n)
      call xGAUSS(n, n, form, x, integers, status)
      call xHERMITIAN_PART(n, x, n)
    end if
    if (status == 0) status = merge(1, 0, xMAGNITUDE(n, n, x, n) == -NO_EXPONENT)
    if (status /= 0) status = UNSTABLE
  end subroutine

  ! Looks for a simple eigenvalue on the boundary, which rules out a solution. The status becomes
  ! UNSTABLE if there is one.
  subroutine find_fault(eq, schur, values, gaps, lost, fault, status)
    type(riccati), intent(in) :: eq
    type(reduced_pencil), intent(in) :: schur
    complex(dp), intent(in) :: values(:)
    real(dp), intent(in) :: gaps(:)
    integer, intent(in) :: lost
    complex(dp), intent(inout) :: fault
    integer, intent(out) :: status
    real(dp) :: distances(size(gaps)), errors(size(gaps))
    integer :: i

    do i = 1, size(gaps)
      distances(i) = min(minval(abs(values(:i - 1) - values(i))), &
                         minval(abs(values(i + 1:) - values(i))))
    end do
    if (is_discrete(eq)) distances = min(distances, 2.0_dp)
    errors = merge(1, 0, abs(gaps) < ISOLATED * distances)
    status = TRUSTED
    if (any(errors /= 0)) call eigenvalue_errors(size(gaps), schur, errors, status)
    if (status /= TRUSTED) return
    errors = errors * two_to(lost)
    i = minloc(errors / distances, 1, errors > ISOLATED * abs(gaps) .and. errors < distances / 64)
    if (i == 0) return
    fault = values(i)
    status = UNSTABLE
  end subroutine

  ! p(m + 1:, :, 1:2) := the pencil of order 2 n. Its first m columns were in p(:, :, 3). Clearing
  ! them has `lost` so many bits to cancellation, as in Q - S inv(R) S'.
  subroutine form_pencil(eq, nudge, p, lost)
    type(riccati), intent(in) :: eq
    real(dp), intent(in) :: nudge
    SCALAR, intent(out) :: p(eq%m + 2 * eq%n, max(2 * eq%n, eq%m), 3)
    integer, intent(out) :: lost
    integer :: n, m, ld, costates, i, k, top, power
    real(dp) :: trace
    SCALAR :: tau

    n = eq%n
    m = eq%m
    ld = size(p, 1)
    costates = m + n + 1
    p = ZERO
    p(:m, :m, 3) = eq%r
    p(m + 1:m + n, :m, 3) = eq%b
    p(costates:, :m, 3) = -eq%s
    call xADJOINT_COPY(n, m, eq%s, n, p, ld)
    p(m + 1:m + n, :n, 1) = eq%a
    p(costates:, :n, 1) = -eq%q

    ! The costate's B' and -A' stand in matrix k, and its E' in the other.
    k = merge(2, 1, is_discrete(eq))
    call xADJOINT_COPY(n, m, eq%b, n, p(1, n + 1, k), ld)
    call xADJOINT_COPY(n, n, eq%a, n, p(costates, n + 1, k), ld)
    if (is_discrete(eq)) p(:m, :, 2) = -p(:m, :, 2)
    if (.not. is_discrete(eq)) p(m + 1:, n + 1:, 1) = -p(m + 1:, n + 1:, 1)
    call xLASET('F', n, n, ZERO, ONE, p(m + 1, 1, 2), ld)
    if (has_e(eq)) p(m + 1:m + n, :n, 2) = eq%e
    call xADJOINT_COPY(n, n, p(m + 1, 1, 2), ld, p(costates, n + 1, 3 - k), ld)

    ! Each input is scaled until its column is as large as the rest.
    top = xMAGNITUDE(2 * n, 2 * n, p(m + 1, 1, 1), ld)
    if (top == NO_EXPONENT) top = 0
    trace = 0
    do i = 1, m
      trace = trace + dble(eq%r(i, i))
      power = min((top - xMAGNITUDE(m, 1, eq%r(:, i), m)) / 2, &
                  top - xMAGNITUDE(2 * n, 1, p(m + 1, i, 3), ld), 999)
      call xSHIFT(ld, 1, p(1, i, 3), ld, power)
      call xSHIFT(1, 3 * size(p, 2), p(i, 1, 1), ld, power)
    end do
    ! If R is negative, the nudge makes Q smaller.
    do i = 1, n
      p(m + n + i, i, 1) = p(m + n + i, i, 1) - sign(scale(nudge, top), trace)
    end do

    do i = 1, m
      call xREFLECTOR(ld + 1 - i, p(i, i, 3), tau)
      call xREFLECT_ROWS(ld + 1 - i, 2 * size(p, 2), p(i, i, 3), CONJ(tau), p(i, 1, 1), ld)
      call xREFLECT_ROWS(ld + 1 - i, m - i, p(i, i, 3), CONJ(tau), p(i, min(i + 1, m), 3), ld)
    end do
    lost = max(0, top - xMAGNITUDE(2 * n, 2 * n, p(m + 1, 1, 1), ld))
  end subroutine

end module
