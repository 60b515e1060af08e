! Solves `count` linear equations. Number i has the members which(1:6, i) of a, e, b, f, c and h,
! counted from zero. If the reductions are kept, it has the members which(7:8, i) of those, and
! `known` is what is known of the first operator on entry, and of the last on exit.
!
! `worst` is the highest status in the reports. `space` has the length from xSTACK_SPACE.
subroutine xSOLVE_STACK(description, count, which, known, left_form, left_notes, right_form, &
                        right_notes, a, e, b, f, c, h, x, space, reports, worst)
  use x_descriptions
  use x_operands
  use x_driver
  use x_tiny
  implicit none
  integer, intent(in) :: description(DESCRIPTION_LENGTH), count, which(MEMBERS, count)
  real(dp), intent(inout) :: known(KNOWN_LENGTH)
  SCALAR, intent(in), target :: left_form(*), right_form(*), a(*), e(*), b(*), f(*), c(*), h(*)
  integer, intent(in), target :: left_notes(*), right_notes(*)
  SCALAR, intent(out), target :: x(*), space(*)
  integer, intent(out) :: reports(REPORT_LENGTH, count), worst
  type(equation) :: stack, eq
  type(reduction) :: red
  type(workspace) :: work
  type(outcome) :: best
  real(dp) :: errors(GROUP)
  integer(int64) :: at
  integer :: i, lane
  logical :: alone, tiny_first

  stack = described(description)
  call attach(stack, a, e, b, f, c, h)
  call lay_out(stack, described_sizes(description), space, red, work)
  if (red%kept) red = reduction(red%left, red%right, .true., known(AT_SCREENED), known(AT_PROBED), &
                                known(AT_CANCELLATION), known(AT_REGULAR) /= 0)
  tiny_first = is_tiny(stack) .and. .not. red%kept
  alone = max(stack%m, stack%n) < ALONE_BELOW
  if (alone) call START_THREADS(1)

  worst = TRUSTED
  do i = 1, count
    at = (i - 1_int64) * entries(stack) + 1
    lane = mod(i - 1, GROUP) + 1
    if (tiny_first) then
      if (lane == 1) &
        call solve_tiny(stack, min(GROUP, count + 1 - i), which(:, i:), x(at), errors, work)
      if (errors(lane) < 1) then
        reports(:, i) = report_of(outcome(method=BY_KRONECKER, attempts=1, error=errors(lane)))
        cycle
      end if
    end if
    call select_member()
    best = outcome(attempts=1)
    call inspect_right_side(eq, best%status, work)
    if (best%status == TRUSTED) call solve(eq, red, x(at), best, work)
    reports(:, i) = report_of(best)
    worst = max(worst, best%status)
  end do

  if (alone) call STOP_THREADS
  if (.not. red%kept) return
  known(AT_CANCELLATION) = red%cancellation
  known(AT_PROBED) = red%probed
  known(AT_REGULAR) = merge(1, 0, red%regular)
  known(AT_SCREENED) = red%condition

contains

  subroutine select_member()
    integer :: k

    eq = stack
    do k = GIVEN_A, GIVEN_H
      eq%given(k) = member_of(stack%given(k), which(k, i), &
                              rows_of(eq, k) * merge(eq%p, rows_of(eq, k), k >= GIVEN_C))
    end do
    if (.not. red%kept) return
    if (any(which(7:8, i) /= which(7:8, max(1, i - 1)))) red%condition = 0
    call select_side(eq%m, which(7, i), left_form, left_notes, red%left)
    call select_side(eq%n, which(8, i), right_form, right_notes, red%right)
  end subroutine

  subroutine select_side(n, k, forms, notes, side)
    integer, intent(in) :: n, k
    SCALAR, intent(in), target :: forms(form_size(eq, n), 0:*)
    integer, intent(in), target :: notes(NOTES_LENGTH(n), 0:*)
    type(reduced_pencil), intent(out) :: side

    side%form => forms(:, k)
    side%notes => notes(:, k)
  end subroutine

end subroutine
