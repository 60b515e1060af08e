! Solves a Riccati equation: tries the strategies in turn. Each proposes a solution, which Newton's
! method polishes and measures.
module x_riccati_driver
  use x_types
  use x_thresholds
  use x_storage
  use x_verdict, only: better
  use x_riccati_equation
  use x_riccati_scaling
  use x_riccati_residual
  use x_closed_loop
  use x_newton
  use x_doubling
  use x_precise_doubling
  use x_subspace
  use x_delays
  implicit none
  private
  public :: solve_riccati

  enum, bind(c)
    enumerator :: AS_BALANCED = 1, AS_PROPOSAL, AS_GIVEN
  end enum

  ! A strategy is a method, a scaling of the equation, and a nudge that makes Q larger. AS_PROPOSAL
  ! is the scaling in which the last proposal has a diagonal near one.
  type :: strategy
    integer :: method, scaling
    real(dp) :: nudge = 0
    logical :: precise = .false.  ! the proposal is made in twice the working precision
  end type

  ! Doubling nearly always ends the search. A strategy is skipped if it would repeat the one before.
  ! The first nudge moves poles off the boundary far enough to tell their sides, and the second far
  ! enough to reorder them.
  type(strategy), parameter :: STRATEGIES(*) = [ &
    strategy(BY_DOUBLING, AS_BALANCED), &
    strategy(BY_SUBSPACE, AS_PROPOSAL), &
    strategy(BY_SUBSPACE, AS_PROPOSAL), &
    strategy(BY_SUBSPACE, AS_PROPOSAL), &
    strategy(BY_SUBSPACE, AS_BALANCED), &
    strategy(BY_DOUBLING, AS_BALANCED, 2.0_dp**(-26)), &
    strategy(BY_SUBSPACE, AS_BALANCED, 2.0_dp**(-26)), &
    strategy(BY_SUBSPACE, AS_BALANCED, 2.0_dp**(-13)), &
    strategy(BY_SUBSPACE, AS_GIVEN), &
    strategy(BY_DOUBLING, AS_BALANCED, 2.0_dp**(-26), .true.)]

contains

  ! The stabilizing solution of the user's equation, its gain, the poles of its closed loop, and
  ! what is known about them. If the status is SINGULAR, best%pair(1) says whether E or R is. If it
  ! is UNSTABLE and best%pair(1) is ON_THE_BOUNDARY, poles(1) is the eigenvalue at fault.
  subroutine solve_riccati(given, x, k, poles, best, loop, work)
    type(riccati), intent(in) :: given
    SCALAR, intent(out) :: x(given%n, given%n), k(given%m, given%n)
    complex(dp), intent(out) :: poles(given%n)
    type(outcome), intent(out) :: best
    type(closed_loop), intent(inout) :: loop
    type(workspace), intent(inout) :: work
    type(riccati), target :: eq
    SCALAR, allocatable :: b(:, :), r(:, :)
    integer :: delays(given%m), i
    logical :: kept(given%n)

    allocate (b(given%n, given%m), r(given%m, given%m), stat=i)
    best = outcome(merge(TRUSTED, NO_MEMORY, i == 0), BY_DOUBLING, attempts=1)
    if (i == 0) call load_riccati(eq, given, best%status)
    if (best%status /= TRUSTED) return
    call find_delays(eq, delays, kept, b, r)
    if (all(kept)) then
      call search(given, eq, x, k, poles, best, loop, work)
    else
      call solve_delayed(eq, delays, kept, b, r, x, k, poles, best, work)
    end if
    if (best%status < FAILED) call sort(poles)
  end subroutine

  ! The same for an equation with the delays that find_delays has found.
  subroutine solve_delayed(eq, delays, kept, b, r, x, k, poles, best, work)
    type(riccati), intent(inout) :: eq
    integer, intent(in) :: delays(eq%m)
    logical, intent(in) :: kept(eq%n)
    SCALAR, intent(in) :: b(eq%n, eq%m), r(eq%m, eq%m)
    SCALAR, intent(out) :: x(eq%n, eq%n), k(eq%m, eq%n)
    complex(dp), intent(out) :: poles(eq%n)
    type(outcome), intent(inout) :: best
    type(workspace), intent(inout) :: work
    SCALAR, allocatable, target :: squares(:, :, :), thin(:, :, :), weight(:, :)
    type(riccati), target :: plant, scaled
    type(loop_storage), target :: storage
    type(closed_loop) :: loop
    type(workspace) :: own
    type(iterate) :: it
    integer :: states(count(kept)), n, i, status

    n = 0
    do i = 1, eq%n
      n = n + merge(1, 0, kept(i))
      if (kept(i)) states(n) = i
    end do
    allocate (squares(n, n, 4), thin(n, eq%m, 2), weight(eq%m, eq%m), it%x(eq%n, eq%n, 2), &
              it%k(eq%n, eq%m, 2), it%l(eq%n, eq%m, 2), stat=i)
    if (i /= 0) best%status = NO_MEMORY
    if (i /= 0) return
    squares(:, :, 1) = eq%a(states, states)
    squares(:, :, 2) = eq%q(states, states)
    thin(:, :, 1) = b(states, :)
    thin(:, :, 2) = eq%s(states, :)
    weight(:, :) = r
    plant = riccati(n, eq%m, ior(eq%kind, TAKE_HERMITIAN_PARTS), eq%refine, operand())
    plant%given(1)%entries(1:n * n) => squares(:, :, 1)
    plant%given(3)%entries(1:n * eq%m) => thin(:, :, 1)
    plant%given(4)%entries(1:n * n) => squares(:, :, 2)
    plant%given(5)%entries(1:size(r)) => weight
    plant%given(6)%entries(1:n * eq%m) => thin(:, :, 2)
    poles = 0
    call allocate_loop(plant, storage, loop, own, best%status)
    if (best%status == TRUSTED) call load_riccati(scaled, plant, best%status)
    if (best%status /= TRUSTED) return
    call search(plant, scaled, squares(:, :, 3), k, poles, best, loop, own, squares(:, :, 4))
    if (best%status >= FAILED) return

    it%x(:, :, :) = ZERO
    it%x(states, states, :) = squares(:, :, 3:4)
    call restore_delays(eq, delays, it, status, work)
    if (status /= TRUSTED) best%status = merge(UNSTABLE, status, status == SINGULAR)
    x = it%x(:, :, 1)
    call xADJOINT_COPY(eq%n, eq%m, it%k, eq%n, k, eq%m)
  end subroutine

  ! Tries the strategies. On entry eq is the given equation, unscaled. X + low is the solution in
  ! twice the working precision.
  subroutine search(given, eq, x, k, poles, best, loop, work, low)
    type(riccati), intent(in) :: given
    type(riccati), intent(inout), target :: eq
    SCALAR, intent(out) :: x(given%n, given%n), k(given%m, given%n)
    complex(dp), intent(out) :: poles(given%n)
    type(outcome), intent(inout) :: best
    type(closed_loop), intent(inout) :: loop
    type(workspace), intent(inout) :: work
    SCALAR, intent(out), optional :: low(given%n, given%n)
    type(iterate) :: it
    type(outcome) :: now
    type(strategy) :: next, last
    integer, allocatable :: scalings(:, :)
    integer :: n, m, i, attempts
    complex(dp) :: fault

    n = given%n
    m = given%m
    allocate (it%x(n, n, 2), it%k(n, m, 2), it%l(n, m, 2), scalings(2 * n + m, 3), stat=i)
    if (i /= 0) best%status = NO_MEMORY
    if (i == 0) call prepare(eq, scalings, best, work)
    if (best%status /= TRUSTED) return

    best%status = UNSTABLE
    attempts = 0
    last = strategy(-1, AS_BALANCED)
    do i = 1, size(STRATEGIES)
      next = STRATEGIES(i)
      if (next%method == BY_DOUBLING .and. has(eq%kind, ANTISTABLE)) cycle
      if (next%precise .and. best%status < FAILED) cycle
      now = outcome(method=next%method)
      if (any(scalings(:, next%scaling) /= eq%scaling)) then
        call load_riccati(eq, given, now%status, scalings(:, next%scaling))
      else if (next%method == last%method .and. next%nudge == last%nudge) then
        cycle
      end if
      last = next
      attempts = attempts + 1
      now%attempts = attempts
      fault = huge(EPS)
      it%x(:, :, 2) = ZERO
      if (now%status == TRUSTED .and. next%precise) then
        call propose_precisely(eq, next%nudge, it%x, now%status)
      else if (now%status == TRUSTED .and. next%method == BY_DOUBLING) then
        call propose_by_doubling(eq, next%nudge, it%x, now%status, work)
      else if (now%status == TRUSTED) then
        call propose_by_subspace(eq, next%nudge, it%x, fault, now%status)
      end if
      if (now%status == TRUSTED) then
        call scaling_of_solution(eq, it%x, scalings(:, AS_PROPOSAL))
        call newton(eq, it, loop, now, work)
      end if
      now%status = judge_riccati(now, eq)

      if (fault%re /= huge(EPS)) then
        now%pair(1) = ON_THE_BOUNDARY
        poles(1) = fault
      else if (now%status >= FAILED .and. now%status /= NO_MEMORY) then
        if (best%status >= FAILED) best%method = now%method
        cycle
      else if (now%status /= NO_MEMORY) then
        if (best%status < FAILED .and. .not. better(now, best)) cycle
        call return_result(eq, it, x, k, now%status, low)
        poles = loop%poles
      end if
      best = now
      if (best%status <= UNDERFLOWED .or. best%status >= FAILED) exit
    end do
    best%attempts = attempts
  end subroutine

  ! Balances eq if that is asked for, and finds the scalings to start from. E must be nonsingular,
  ! and so must R in continuous time.
  subroutine prepare(eq, scalings, now, work)
    type(riccati), intent(inout) :: eq
    integer, intent(out) :: scalings(2 * eq%n + eq%m, 3)
    type(outcome), intent(inout) :: now
    type(workspace), intent(inout) :: work
    SCALAR, allocatable :: inverse(:)

    scalings = 0
    if (has(eq%kind, WITH_BALANCING)) call balance_riccati(eq, now%status, work)
    if (now%status /= TRUSTED) return
    scalings(:, AS_BALANCED) = eq%scaling
    scalings(:, AS_PROPOSAL) = eq%scaling
    allocate (inverse(max(size(eq%e), size(eq%r))), stat=now%status)
    if (lacks_memory(now%status)) return
    if (.not. is_discrete(eq)) then
      if (.not. xINVERT(eq%m, eq%r, inverse, work%scalars, work%integers)) now%pair(1) = SINGULAR_R
    end if
    if (has_e(eq)) then
      if (.not. xINVERT(eq%n, eq%e, inverse, work%scalars, work%integers)) now%pair(1) = SINGULAR_E
    end if
    if (now%pair(1) /= 0) now%status = SINGULAR
  end subroutine

  ! The status that Newton's measurements call for. The first line that holds decides.
  pure integer function judge_riccati(now, eq) result(status)
    type(outcome), intent(in) :: now
    type(riccati), intent(in) :: eq

    if (now%status /= TRUSTED) then
      status = merge(NO_MEMORY, UNSTABLE, now%status == NO_MEMORY)
    else if (.not. now%regular) then
      status = NEARLY_SINGULAR  ! X is the limit of stabilizing solutions
    else if (now%error > NO_DIGIT) then
      status = UNSTABLE
    else if (now%error > goal_of(eq)) then
      status = INACCURATE
    else
      status = TRUSTED
    end if
  end function

  ! Takes X and K to the user's units. The status may rise to UNDERFLOWED or OVERFLOWED.
  subroutine return_result(eq, it, x, k, status, low)
    type(riccati), intent(in) :: eq
    type(iterate), intent(in) :: it
    SCALAR, intent(out) :: x(eq%n, eq%n), k(eq%m, eq%n)
    integer, intent(inout) :: status
    SCALAR, intent(out), optional :: low(eq%n, eq%n)
    integer :: n, shifts(2), of_k

    n = eq%n
    x = it%x(:, :, 1)
    call xADJOINT_COPY(n, eq%m, it%k, n, k, eq%m)
    shifts = 0
    of_k = TRUSTED
    call xRESTORE_SCALE(n, n, x, .true., eq%scaling, eq%scaling, shifts(1), status)
    call xRESTORE_SCALE(eq%m, n, k, .true., eq%scaling(2 * n + 1:), -eq%scaling(n + 1:2 * n), &
                        shifts(2), of_k)
    if (of_k == OVERFLOWED) status = OVERFLOWED
    if (.not. present(low)) return
    low = it%x(:, :, 2)
    call xRESCALE(n, n, low, n, eq%scaling, eq%scaling, 0)
  end subroutine

  ! By the real and then the imaginary parts. Adding zero clears the sign of a zero.
  pure subroutine sort(poles)
    complex(dp), intent(inout) :: poles(:)
    complex(dp) :: pole
    integer :: i, j

    do i = 1, size(poles)
      pole = poles(i) + (0.0_dp, 0.0_dp)
      do j = i, 2, -1
        if (poles(j - 1)%re < pole%re) exit
        if (poles(j - 1)%re == pole%re .and. poles(j - 1)%im <= pole%im) exit
        poles(j) = poles(j - 1)
      end do
      poles(j) = pole
    end do
  end subroutine

end module
