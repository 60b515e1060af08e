! A Riccati equation of order n with m inputs. With the gain K = inv(W) L, it is
!
!     A' X E + E' X A - L' K + Q = 0,    L = B' X E + S',    W = R,
!
! or, in discrete time,
!
!     A' X A - E' X E - L' K + Q = 0,    L = B' X A + S',    W = R + B' X B.
!
! The closed loop is the pencil (A - B K, E).
module x_riccati_equation
  use x_types
  implicit none

  ! The matrices are scaled copies of the user's, which have the index 0 here:
  !
  !     A = Dl A0 Dx,   B = Dl B0 Du,   Q = Dx Q0 Dx,   R = Du R0 Du,
  !     X0 = Dl X Dl,   K0 = Du K inv(Dx).
  type :: riccati
    integer :: n, m
    integer :: kind            ! the sum of IN_DISCRETE_TIME, WITH_E and so on, as needed
    integer :: refine          ! AS_NEEDED, ALWAYS or NEVER
    type(operand) :: given(6)  ! A0, E0, B0, Q0, R0 and S0
    integer, allocatable :: scaling(:)  ! the n + n + m exponents of Dl, Dx and Du
    SCALAR, allocatable :: a(:, :), e(:, :), b(:, :), q(:, :), r(:, :), s(:, :)
  end type

  ! The error that is allowed in a pole: against its gap, which is its distance from the boundary,
  ! and if the user gets the poles, against its modulus (in discrete time, against one).
  real(dp), parameter :: GAP_ERROR = 2.0_dp**(-10), POLE_ERROR = 2.0_dp**(-36)

contains

  pure logical function is_discrete(eq)
    type(riccati), intent(in) :: eq
    is_discrete = has(eq%kind, IN_DISCRETE_TIME)
  end function

  ! Otherwise E is the identity, and eq%e has no columns.
  pure logical function has_e(eq)
    type(riccati), intent(in) :: eq
    has_e = has(eq%kind, WITH_E)
  end function

  ! How far a pole lies on the side of the boundary that is wanted. An infinite one is on neither.
  elemental real(dp) function gap_of(kind, pole) result(gap)
    integer, intent(in) :: kind
    complex(dp), intent(in) :: pole

    gap = merge(1 - hypot(pole%re, pole%im), -pole%re, has(kind, IN_DISCRETE_TIME))
    if (has(kind, ANTISTABLE)) gap = -gap
    if (.not. max(abs(pole%re), abs(pole%im)) < huge(gap)) gap = -huge(gap)
  end function

  elemental real(dp) function allowed_error(kind, pole) result(allowed)
    integer, intent(in) :: kind
    complex(dp), intent(in) :: pole
    real(dp) :: size

    size = merge(1.0_dp, abs(pole), has(kind, IN_DISCRETE_TIME))
    allowed = max(GAP_ERROR * abs(gap_of(kind, pole)), tiny(EPS))
    if (has(kind, WITH_POLES) .and. size > 0) allowed = min(allowed, POLE_ERROR * size)
  end function

  ! eq := the equation `like` as the user gave it, or in a scaling. The status is TRUSTED,
  ! NO_MEMORY, NOT_FINITE or NOT_HERMITIAN.
  subroutine load_riccati(eq, like, status, scaling)
    type(riccati), intent(out) :: eq
    type(riccati), intent(in) :: like
    integer, intent(out) :: status
    integer, intent(in), optional :: scaling(2 * like%n + like%m)
    integer :: n, m
    logical :: hermitian

    n = like%n
    m = like%m
    eq = riccati(n, m, like%kind, like%refine, like%given)
    allocate (eq%scaling(2 * n + m), eq%a(n, n), eq%e(n, merge(n, 0, has_e(eq))), eq%b(n, m), &
              eq%q(n, n), eq%r(m, m), eq%s(n, m), stat=status)
    if (lacks_memory(status)) return

    call copy(4, eq%q)
    call copy(5, eq%r)
    ! Until their turn comes, B and S serve as workspace.
    hermitian = has(eq%kind, TAKE_HERMITIAN_PARTS)
    if (.not. hermitian) then
      hermitian = xNEARLY_HERMITIAN(n, eq%q, HERMITIAN_RIGHT_SIDE, eq%b)
      if (hermitian) hermitian = xNEARLY_HERMITIAN(m, eq%r, HERMITIAN_RIGHT_SIDE, eq%s)
    end if
    call xHERMITIAN_PART(n, eq%q, n)
    call xHERMITIAN_PART(m, eq%r, m)
    call copy(1, eq%a)
    if (has_e(eq)) call copy(2, eq%e)
    call copy(3, eq%b)
    eq%s(:, :) = ZERO
    if (has(eq%kind, WITH_S)) call copy(6, eq%s)
    if (status == TRUSTED .and. .not. hermitian) status = NOT_HERMITIAN
    eq%scaling(:) = 0
    if (present(scaling)) call rescale_riccati(eq, scaling)

  contains

    subroutine copy(k, a)
      integer, intent(in) :: k
      SCALAR, intent(out), contiguous :: a(:, :)
      call xLOAD(eq%given(k)%stored, size(a, 1), size(a, 2), eq%given(k)%entries, 0, a)
      if (xMAGNITUDE(size(a, 1), size(a, 2), a, size(a, 1)) == -NO_EXPONENT) status = NOT_FINITE
    end subroutine

  end subroutine

  ! Adds a step to the scaling.
  subroutine rescale_riccati(eq, step)
    type(riccati), intent(inout) :: eq
    integer, intent(in) :: step(2 * eq%n + eq%m)
    integer :: n, m

    if (all(step == 0)) return
    n = eq%n
    m = eq%m
    eq%scaling(:) = eq%scaling + step
    call xRESCALE(n, n, eq%a, n, step, step(n + 1:), 0)
    if (has_e(eq)) call xRESCALE(n, n, eq%e, n, step, step(n + 1:), 0)
    call xRESCALE(n, m, eq%b, n, step, step(2 * n + 1:), 0)
    call xRESCALE(n, n, eq%q, n, step(n + 1:), step(n + 1:), 0)
    call xRESCALE(m, m, eq%r, m, step(2 * n + 1:), step(2 * n + 1:), 0)
    call xRESCALE(n, m, eq%s, n, step(n + 1:), step(2 * n + 1:), 0)
  end subroutine

  ! The size of the poles of the open loop, roughly. In discrete time it is one.
  pure real(dp) function rate_of(eq) result(rate)
    type(riccati), intent(in) :: eq

    rate = 1
    if (.not. is_discrete(eq)) rate = maxval(ABS1(eq%a))
    if (.not. is_discrete(eq) .and. has_e(eq)) rate = rate / maxval(ABS1(eq%e))
  end function

  ! With a smaller gap, a pole may lie on the boundary: rounding scatters a fourfold eigenvalue an
  ! eighth as far.
  pure function narrow_gaps(eq, poles) result(gaps)
    type(riccati), intent(in) :: eq
    complex(dp), intent(in) :: poles(eq%n)
    real(dp) :: gaps(eq%n), rate

    rate = rate_of(eq)
    gaps = taxicab(poles)
    gaps = 2.0_dp**(-10) * max(gaps, merge(rate, maxval(gaps), rate > 0))
  end function

end module
