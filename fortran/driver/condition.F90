! What the eigenvalues, and solves for random right sides, tell about the operator of a reduction.
! That operator is written as TERMS has it.
module x_condition
  use x_types
  use x_thresholds
  implicit none

contains

  ! Looks for a pair of eigenvalues that makes the equation SINGULAR or UNSTABLE. If there is none,
  ! red%condition is the size of the operator over its smallest pivot, times the xAMPLIFICATION of
  ! each side. A Hessenberg form shows no eigenvalues, and gets 1 / eps. It takes O(m^2 + n^2).
  subroutine screen(eq, red, now, work)
    type(equation), intent(in) :: eq
    type(reduction), intent(inout) :: red
    type(outcome), intent(inout) :: now
    type(workspace), intent(inout) :: work
    real(dp), pointer, contiguous :: left(:, :), right(:, :), nearest(:, :), rest(:)
    integer :: m, n, i, unused(2, 2), shift, magnitude, more(2)
    real(dp) :: weights(2), big, least
    logical :: real_pair

    now%status = TRUSTED
    red = reduction(red%left, red%right, red%kept, two_to(digits(EPS)))
    if (red%left%notes(STRUCTURE) == HESSENBERG) return
    m = eq%m
    n = eq%n
    left(1:m, 1:3) => work%reals
    right(1:n, 1:3) => work%reals(merge(1, 3 * m + 1, eq%lyapunov):)
    nearest(1:m, 1:5) => work%reals(3 * (m + n) + 1:)
    rest => work%reals(3 * (m + n) + 5 * max(m, n) + 1:)
    call TERMS(eq%discrete, eq%sign, red%left%notes, red%right%notes, unused, unused(:, 2), &
               weights, shift, magnitude, big)
    call xEIGENVALUES(m, red%left%notes(AT_T) > 0, red%left%form, left, real_pair)
    if (.not. eq%lyapunov) &
      call xEIGENVALUES(n, red%right%notes(AT_T) > 0, red%right%form, right, real_pair)
    ! A coupled pair multiplies by its right pencil, not by the adjoint.
    if (is_coupled(eq)) right(:, 2) = -right(:, 2)
    call NEAREST_PIVOTS(m, n, eq%discrete, weights, left, right, nearest)
    call find_fault(eq, weights, left, right, nearest(:, 1), scale(64 * EPS, magnitude), now)
    if (now%status /= TRUSTED) red%condition = 0
    if (now%status /= TRUSTED) return

    least = max(minval(nearest(:, 1)), tiny(EPS))
    do i = 1, m
      big = left(i, 3) * max(abs(nearest(i, 4)), abs(nearest(i, 5)))
      red%cancellation = max(red%cancellation, &
                             two_to(EXPONENT_OF(big) - EXPONENT_OF(max(nearest(i, 1), least))))
    end do
    more = xAMPLIFICATION(m, red%left%notes, red%left%form, left, nearest, least, rest)
    if (.not. eq%lyapunov) then
      if (.not. eq%discrete) weights = [weights(2), weights(1)]
      call NEAREST_PIVOTS(n, m, eq%discrete, weights, right, left, nearest)
      more(2) = xAMPLIFICATION(n, red%right%notes, red%right%form, right, nearest, least, rest)
    end if
    red%condition = two_to(max(0, magnitude - EXPONENT_OF(least) + sum(more)))
  end subroutine

  ! The operator has a pivot for each pair of eigenvalues. It is SINGULAR if one cancels to rounding
  ! level. That is judged by its own two terms, not by the norm of the operator, so stiffness alone
  ! is no fault. Only rows whose smallest pivot is within the bound are searched.
  pure subroutine find_fault(eq, weights, left, right, smallest, bound, now)
    type(equation), intent(in) :: eq
    real(dp), intent(in) :: weights(2), left(eq%m, 3), right(eq%n, 3), smallest(eq%m), bound
    type(outcome), intent(inout) :: now
    complex(dp) :: r(2), first, second, pivot
    integer :: i, j

    do i = 1, eq%m
      if (.not. is_factor(eq) .and. smallest(i) > bound) cycle
      do j = merge(i, 1, is_factor(eq)), merge(i, eq%n, is_factor(eq))
        r = [cmplx(right(j, 1), -right(j, 2), dp), cmplx(right(j, 3), 0, dp)]
        first = cmplx(left(i, 1), left(i, 2), dp) * (weights(1) * r(merge(1, 2, eq%discrete)))
        second = left(i, 3) * (weights(2) * r(merge(2, 1, eq%discrete)))
        pivot = first + second
        if (is_factor(eq)) then
          if (pivot%re >= -EPS * abs(first) - EPS * abs(second)) now%status = UNSTABLE
        else if (taxicab(pivot) <= 4 * EPS * taxicab(first)) then
          if (abs(pivot) <= EPS * abs(first) + EPS * abs(second)) now%status = SINGULAR
        end if
        if (now%status /= TRUSTED) now%pair = [i, j]
        if (now%status /= TRUSTED) return
      end do
    end do
  end subroutine

  ! Overwrites y with the solution of the reduced equation, over 2**shift. `growth` is an exponent.
  subroutine solve_reduced(eq, red, hermitian, y, shift, growth, spare)
    type(equation), intent(in) :: eq
    type(reduction), intent(in) :: red
    logical, intent(in) :: hermitian
    SCALAR, intent(inout) :: y(*), spare(*)
    integer, intent(out) :: shift, growth

    shift = 0
    call xSOLVE_REDUCED(eq%m, eq%n, eq%discrete, eq%sign, hermitian, red%left%form, &
                        red%left%notes, red%right%form, red%right%notes, y, shift, growth, spare)
  end subroutine

  ! The condition, from the growth of a random right side. work%scalars returns the solution.
  real(dp) function probe(eq, red, work)
    type(equation), intent(in) :: eq
    type(reduction), intent(in) :: red
    type(workspace), intent(inout) :: work
    integer :: shift, growth

    call xRANDOM(eq%m, eq%n, work%scalars)
    if (eq%lyapunov) call xMIRROR(eq%m, work%scalars, eq%m)
    call solve_reduced(eq, red, eq%lyapunov, work%scalars, shift, growth, &
                       work%scalars(eq%m * eq%n + 1:))
    probe = two_to(max(0, growth))
  end function

  ! For the Lyapunov or Stein operator of a pencil in the safe range: the factor by which the
  ! solution y of `probe` magnifies random changes in S and T. y is destroyed.
  !
  ! An ill-conditioned factor of both S and T enters the condition twice, and this number only once.
  ! So it can rule out a singular equation where the condition cannot.
  real(dp) function sensitivity(eq, red, y, thin)
    type(equation), intent(in) :: eq
    type(reduction), intent(in) :: red
    ! Coefficient k changes by its size times Uk Vk', so that its term changes by Uk Zk', where
    ! Zk = R Y Vk. The other changes are their adjoints.
    integer, parameter :: RANK = 4, U = 1, V = 2, YV = 3, Z = 4
    SCALAR, intent(inout) :: y(eq%n, eq%n), thin(eq%n, RANK, 2, *)
    integer :: n, k, shift, growth

    n = eq%n
    call xSHIFT(n, n, y, n, -xMAGNITUDE(n, n, y, n))
    call xRANDOM(n, 4 * RANK, thin)
    call xGEMM('N', 'N', n, 2 * RANK, n, ONE, y, n, thin(:, :, :, V), n, ZERO, thin(:, :, :, YV), n)
    do k = 1, 2
      call xGEMM('N', 'N', n, RANK, n, ONE * scale(2.0_dp, red%left%notes(SIZE_OF(k))), &
                 red%left%form(merge(k - 1, 2 - k, eq%discrete) * n * n + 1:), n, &
                 thin(:, :, k, YV), n, ZERO, thin(:, :, k, Z), n)
    end do
    call xGEMM('N', 'C', n, n, 2 * RANK, ONE, thin(:, :, :, U), n, thin(:, :, :, Z), n, ZERO, y, n)
    call xHERMITIAN_PART(n, y, n)
    call solve_reduced(eq, red, .true., y, shift, growth, thin)
    sensitivity = two_to(xMAGNITUDE(n, n, y, n) + shift)
  end function

  ! Penzl's estimates for the real Lyapunov operator K of a pencil, from four or five solves:
  ! sep = 1 / |inv(K)|, in the 1-norm of the reduced coordinates, and  rcond = sep / (2 |S| |T|),
  ! or  sep / (|S|**2 + |T|**2)  if discrete, in Frobenius norms.
  subroutine separation(eq, red, sep, rcond, x, signs, work)
    type(equation), intent(in) :: eq
    type(reduction), intent(in) :: red
    real(dp), intent(out) :: sep, rcond
    SCALAR, intent(out) :: x(eq%n**2, 2)
    integer, intent(out) :: signs(eq%n**2)
    type(workspace), intent(inout) :: work
    integer :: n, half, k, kase, power, shift, growth, left(2), right(2), state(3)
    real(dp) :: big, estimate, norms(0:2), weights(2)

    n = eq%n
    half = n * n / 2
    call TERMS(eq%discrete, eq%sign, red%left%notes, red%left%notes, left, right, weights, power, &
               k, big)
    sep = 0
    rcond = 0
    kase = 0
    do
      call DLACN2(n * n, x(:, 2), x, signs, estimate, kase, state)
      if (kase == 0) exit
      do k = 1, 2
        ! The adjoint of K belongs to the adjoint form, which has the reverse order.
        if (kase == 2) call xADJOINT_FORM(n, red%left%form, red%left%notes)
        if (kase == 2) call xSWAP(half, x, 1, x(n * n + 1 - max(half, 1), 1), -1)
        if (k == 1) call solve_reduced(eq, red, .false., x, shift, growth, work%scalars)
      end do
      if (shift + power > 0) return
    end do
    norms = [sqrt(dble(n)), (xFROBENIUS(n, n, red%left%form(k * n * n + 1:), n), k = 0, 1)]
    sep = scale(1 / estimate, power)
    rcond = 1 / estimate / sum(abs(weights) * norms(left) * norms(right))
  end subroutine

end module
