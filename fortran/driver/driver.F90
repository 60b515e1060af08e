! Solves a linear equation: tries the strategies in turn until a solution is trusted.
module x_driver
  use x_types
  use x_thresholds
  use x_operands
  use x_attempt
  use x_verdict
  use x_storage
  implicit none
  private
  public :: solve

  enum, bind(c)
    enumerator :: FASTEST, LEFT_HESSENBERG, RIGHT_HESSENBERG, RESCALED, NO_SHORTCUTS, KRONECKER
  end enum

  ! A strategy keeps some of the user's options for the reductions, and adds its own. It is
  ! repeated for at most so many rounds, as long as each is better than the one before.
  type :: strategy
    integer :: name, rounds, keeps, adds(2)
  end type

  integer, parameter :: BASIC = ONE_SIDED + DISCRETE_TIME + DO_BALANCE

  ! FASTEST       takes every shortcut, and nearly always is the only attempt.
  ! *_HESSENBERG  leaves a Hessenberg coefficient of a Sylvester equation as it is. A rotation would
  !               lose the small entries of X that belong to a companion matrix.
  ! RESCALED      reduces in the scaling of the best solution so far. Each round resolves some 45
  !               more decades of a decaying X, so that a few cover the range of the numbers.
  ! NO_SHORTCUTS  balances thoroughly, and takes the QR or QZ algorithm.
  ! KRONECKER     solves a small equation as one linear system.
  type(strategy), parameter :: STRATEGIES(*) = [ &
    strategy(FASTEST, 1, not(0), 0), &
    strategy(LEFT_HESSENBERG, 1, BASIC, [STOP_AT_HESSENBERG, 0]), &
    strategy(RIGHT_HESSENBERG, 1, BASIC, [0, STOP_AT_HESSENBERG]), &
    strategy(RESCALED, 8, BASIC + TRY_QUOTIENT + TRY_DIAGONAL, DO_BALANCE + FORCE_UNITS), &
    strategy(NO_SHORTCUTS, 1, BASIC, 0), &
    strategy(KRONECKER, 1, 0, 0)]

contains

  ! x := the solution or its factor, and `best` what is known about it. `first` is the reduction for
  ! the first attempt: either kept, or the space for it.
  !
  ! If the status blames eigenvalues, work%reals returns the xSPECTRUM of each pencil.
  subroutine solve(given, first, x, best, work)
    type(equation), intent(in) :: given
    type(reduction), intent(inout) :: first
    SCALAR, intent(out) :: x(entries(given))
    type(outcome), intent(out) :: best
    type(workspace), intent(inout) :: work
    type(later_attempts), target :: later
    type(equation) :: eq
    type(outcome) :: now
    integer :: k, round, attempts
    logical :: regular

    eq = given
    attempts = 0
    regular = .false.
    search: do k = 1, size(STRATEGIES)
      do round = 1, STRATEGIES(k)%rounds
        if (.not. applies(STRATEGIES(k)%name, given, first, best, regular)) exit
        eq%options = ior(iand(given%options, STRATEGIES(k)%keeps), STRATEGIES(k)%adds)
        eq%suspected = best%status >= NEARLY_SINGULAR
        attempts = attempts + 1
        if (attempts == 1) then
          call choose_hessenberg_side(eq, first)
          call attempt(eq, first, x, now, work)
        else
          call attempt_again(STRATEGIES(k)%name, eq, x, later, now, work)
        end if
        now%status = judge(now, eq)
        regular = regular .or. (now%regular .and. now%status <= NO_DIGITS)
        if (attempts > 1) then
          if (.not. better(now, best)) exit
          if (now%status <= NO_DIGITS) x = later%x
        end if
        best = now
        if (best%status <= UNDERFLOWED .or. best%status >= NOT_FINITE) exit search
        call remember(eq, first, attempts, best, later, work)
        if (best%status == NO_MEMORY .or. eq%refine == UNCHECKED) exit search
      end do
    end do search
    best%attempts = attempts

    if (blames_eigenvalues(best)) work%reals(:size(later%spectra)) = later%spectra
    ! Without balancing, the user's units are the measure of the error.
    if (best%status == SMALL_ENTRIES .and. .not. has(given%options(1), DO_BALANCE)) &
      best%status = TRUSTED
  end subroutine

  ! Whether a strategy can improve on the best outcome so far. `regular` says that some attempt has
  ! found the equation to be so.
  logical function applies(name, eq, first, best, regular)
    integer, intent(in) :: name
    type(equation), intent(in) :: eq
    type(reduction), intent(in) :: first
    type(outcome), intent(in) :: best
    logical, intent(in) :: regular

    select case (name)
    case (LEFT_HESSENBERG, RIGHT_HESSENBERG)
      applies = .not. (eq%lyapunov .or. eq%pencils) .and. best%spread >= WORTH_RESCALING .and. &
                best%regular .and. any(best%status == [SMALL_ENTRIES, INACCURATE, NO_DIGITS])
      if (applies) applies = is_hessenberg(eq, merge(1, 2, name == LEFT_HESSENBERG))
    case (RESCALED)
      applies = best%status <= NO_DIGITS .and. best%spread >= WORTH_RESCALING
    case (NO_SHORTCUTS)
      applies = first%left%notes(SHORTCUTS) /= 0 .or. first%right%notes(SHORTCUTS) /= 0
    case (KRONECKER)
      applies = regular .and. best%status <= NO_DIGITS .and. eq%refine /= NEVER .and. &
                .not. is_factor(eq) .and. entries(eq) <= MOST_ELIMINATED
    case default
      applies = .true.
    end select
  end function

  ! Solves for later%x, starting from the best solution so far, x.
  subroutine attempt_again(name, eq, x, later, now, work)
    integer, intent(in) :: name
    type(equation), intent(in) :: eq
    SCALAR, intent(in) :: x(entries(eq))
    type(later_attempts), intent(inout) :: later
    type(outcome), intent(out) :: now
    type(workspace), intent(inout) :: work

    if (name == KRONECKER) then
      later%x(:) = x
      call attempt_kronecker(eq, later%red, later%x, now, work)
    else
      work%scaling(:, 1) = later%scaling
      call attempt(eq, later%red, later%x, now, work)
    end if
  end subroutine

  ! Leaves STOP_AT_HESSENBERG among the options of at most one side: the one that is kept so, or
  ! that was asked to stop there, or else the larger one that has the form already, if that pays.
  subroutine choose_hessenberg_side(eq, red)
    type(equation), intent(inout) :: eq
    type(reduction), intent(in) :: red
    logical :: stops(2)

    if (red%kept) then
      stops = [red%left%notes(STRUCTURE), red%right%notes(STRUCTURE)] == HESSENBERG
    else
      stops = iand(eq%options, STOP_AT_HESSENBERG) /= 0
      if (has(eq%options(1), TRY_UNREDUCED) .and. WORTH_LEAVING(eq%m, eq%n)) &
        stops(1) = is_hessenberg(eq, 1)
      if (has(eq%options(2), TRY_UNREDUCED) .and. WORTH_LEAVING(eq%n, eq%m)) &
        stops(2) = is_hessenberg(eq, 2)
    end if
    if (all(stops)) stops = [eq%m >= eq%n, eq%m < eq%n]
    eq%options = merge(ior(eq%options, STOP_AT_HESSENBERG), &
                       iand(eq%options, not(STOP_AT_HESSENBERG)), stops)
  end subroutine

end module
