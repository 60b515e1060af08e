! Solves a Riccati equation: tries the strategies in turn. Each proposes a solution, which Newton's
! method polishes and measures.
module x_riccati_driver
  use x_types
  use x_thresholds
  use x_storage
  use x_verdict, only: better
  use x_twofold
  use x_riccati_equation
  use x_riccati_scaling
  use x_riccati_residual
  use x_closed_loop
  use x_newton
  use x_doubling
  use x_subspace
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
    strategy(BY_SUBSPACE, AS_GIVEN)]

contains

  ! The stabilizing solution of the user's equation, its gain, the poles of its closed loop, and what
  ! is known about them. If the status is SINGULAR, best%pair(1) says whether E or R is. If it is
  ! UNSTABLE and best%pair(1) is ON_THE_BOUNDARY, poles(1) is the eigenvalue at fault.
  subroutine solve_riccati(given, x, k, poles, best, loop, work)
    type(riccati), intent(in) :: given
    SCALAR, intent(out) :: x(given%n, given%n), k(given%m, given%n)
    complex(dp), intent(out) :: poles(given%n)
    type(outcome), intent(out) :: best
    type(closed_loop), intent(inout) :: loop
    type(workspace), intent(inout) :: work
    type(riccati), target :: eq
    type(iterate) :: it
    type(outcome) :: now
    type(strategy) :: next, last
    integer, allocatable :: scalings(:, :)
    integer :: n, i, attempts
    complex(dp) :: fault

    n = given%n
    allocate (it%x(n, n, 2), it%k(n, given%m, 2), it%l(n, given%m, 2), scalings(2 * n + given%m, 3), stat=i)
    best = outcome(merge(TRUSTED, NO_MEMORY, i == 0), BY_DOUBLING, attempts=1)
    if (best%status == TRUSTED) call prepare(given, eq, scalings, best, work)
    if (best%status /= TRUSTED) return

    best%status = UNSTABLE
    attempts = 0
    last = strategy(-1, AS_BALANCED)
    do i = 1, size(STRATEGIES)
      next = STRATEGIES(i)
      if (next%method == BY_DOUBLING .and. has(eq%kind, ANTISTABLE)) cycle
      now = outcome(method=next%method)
      if (any(scalings(:, next%scaling) /= eq%scaling)) then
        call load_riccati(eq, given, scalings(:, next%scaling), now%status)
      else if (next%method == last%method .and. next%nudge == last%nudge) then
        cycle
      end if
      last = next
      attempts = attempts + 1
      fault = huge(EPS)
      if (now%status == TRUSTED .and. next%method == BY_DOUBLING) then
        call propose_by_doubling(eq, next%nudge, it%x, now%status, work)
      else if (now%status == TRUSTED) then
        call propose_by_subspace(eq, next%nudge, it%x, fault, now%status)
      end if
      if (now%status == TRUSTED) then
        call scaling_of_solution(eq, it%x, scalings(:, AS_PROPOSAL))
        it%x(:, :, 2) = ZERO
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
        call return_result(eq, it, loop%poles, x, k, poles, now%status)
      end if
      best = now
      if (best%status <= UNDERFLOWED .or. best%status >= FAILED) exit
    end do
    best%attempts = attempts
  end subroutine

  ! eq := the given equation, balanced if that is asked for, and the scalings to start from. E must be
  ! nonsingular, and so must R in continuous time.
  subroutine prepare(given, eq, scalings, now, work)
    type(riccati), intent(in) :: given
    type(riccati), intent(out) :: eq
    integer, intent(out) :: scalings(2 * given%n + given%m, 3)
    type(outcome), intent(inout) :: now
    type(workspace), intent(inout) :: work
    SCALAR, allocatable :: inverse(:)

    scalings = 0
    call load_riccati(eq, given, scalings, now%status)
    if (now%status == TRUSTED .and. has(eq%kind, WITH_BALANCING)) call balance_riccati(eq, now%status, work)
    if (now%status /= TRUSTED) return
    scalings(:, AS_BALANCED) = eq%scaling
    scalings(:, AS_PROPOSAL) = eq%scaling
    allocate (inverse(max(size(eq%e), size(eq%r))), stat=now%status)
    if (now%status /= 0) now%status = NO_MEMORY
    if (now%status /= 0) return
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

  ! Takes X and K to the user's units, and sorts the poles by their real and then their imaginary
  ! parts. The status may rise to UNDERFLOWED or OVERFLOWED.
  subroutine return_result(eq, it, found, x, k, poles, status)
    type(riccati), intent(in) :: eq
    type(iterate), intent(in) :: it
    complex(dp), intent(in) :: found(eq%n)
    SCALAR, intent(out) :: x(eq%n, eq%n), k(eq%m, eq%n)
    complex(dp), intent(out) :: poles(eq%n)
    integer, intent(inout) :: status
    integer :: n, i, j, shift, of_k

    n = eq%n
    x = it%x(:, :, 1)
    call xADJOINT_COPY(n, eq%m, it%k, n, k, eq%m)
    shift = 0
    call xRESTORE_SCALE(n, n, x, .true., eq%scaling, eq%scaling, shift, status)
    shift = 0
    of_k = TRUSTED
    call xRESTORE_SCALE(eq%m, n, k, .true., eq%scaling(2 * n + 1:), -eq%scaling(n + 1:2 * n), shift, of_k)
    if (of_k == OVERFLOWED) status = OVERFLOWED
    do i = 1, n
      do j = i, 2, -1
        if (poles(j - 1)%re < found(i)%re) exit
        if (poles(j - 1)%re == found(i)%re .and. poles(j - 1)%im <= found(i)%im) exit
        poles(j) = poles(j - 1)
      end do
      poles(j) = found(i) + (0.0_dp, 0.0_dp)
    end do
  end subroutine

end module
