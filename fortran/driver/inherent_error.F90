! Whether the error that refinement has left is no larger than the data allow.
!
! A row of X that is zero by cancellation stays a rounding error however far X is refined. So does
! one that is merely too small for the reduction. Only the first kind changes as much when the data
! move by a few ulps, and only the second is a reason for doubt.
module x_inherent_error
  use x_types
  use x_thresholds
  use x_operands
  use x_residual
  use x_scaling
  use x_substitution
  implicit none
  private
  public :: explain_error

contains

  ! For a refined solution x + low whose error is too large. Noise in zeros is cleared, and if the
  ! data are to blame for the rest, now%undetermined is set.
  subroutine explain_error(eq, red, x, low, now, work)
    type(equation), intent(in) :: eq
    type(reduction), intent(in) :: red
    SCALAR, intent(inout) :: x(entries(eq))
    SCALAR, intent(in) :: low(entries(eq))
    type(outcome), intent(inout) :: now
    type(workspace), intent(inout) :: work
    logical :: imposed

    if (now%normwise_error <= EPS .and. .not. is_factor(eq)) &
      call clear_noise(eq, red, x, low, now, work)
    ! If the scaling came from C or X and cond > 1 / eps, corrections are too unreliable for a test.
    imposed = has(ior(red%left%notes(SHORTCUTS), red%right%notes(SHORTCUTS)), TRY_UNITS)
    if (now%error > ACCURATE .and. now%normwise_error <= USEFUL_ERROR .and. &
        .not. (imposed .and. now%condition > 2 / EPS)) &
      call test_determination(eq, red, x, low, now, work)
  end subroutine

  ! A sparse right side can make whole rows of X cancel, whatever the values of the coefficients.
  ! Refinement then only shrinks their rounding errors. They are set to zero if every single
  ! equation then holds far better than it does once C, or else the coefficients, have moved.
  subroutine clear_noise(eq, red, x, low, now, work)
    type(equation), intent(in) :: eq
    type(reduction), intent(in) :: red
    SCALAR, intent(inout) :: x(eq%m, eq%n, unknowns(eq))
    SCALAR, intent(in) :: low(eq%m, eq%n, unknowns(eq))
    type(outcome), intent(inout) :: now
    type(workspace), intent(inout) :: work
    SCALAR, allocatable :: y(:, :, :), y_low(:, :, :), r(:, :, :), r_moved(:, :, :)
    type(equation) :: moved
    integer :: m, i, j, k, floor, failed
    logical :: kept

    m = eq%m
    allocate (y, y_low, r, r_moved, mold=x, stat=failed)
    if (failed /= 0) now%status = NO_MEMORY
    if (failed /= 0) return
    do k = 1, unknowns(eq)
      call balanced_scaling(eq, red, .true., k, work%integers)
      floor = xSCALED_MAGNITUDE(m, eq%n, x(:, :, k), m, work%integers, work%integers(m + 1:)) + &
              exponent_for(NOISE_IN_ZEROS)
      do j = 1, eq%n
        do i = 1, m
          kept = EXPONENT_OR_NONE(ABS1(x(i, j, k))) + work%integers(i) + work%integers(m+j) > floor
          y(i, j, k) = merge(x(i, j, k), ZERO, kept)
          y_low(i, j, k) = merge(low(i, j, k), ZERO, kept)
        end do
      end do
    end do

    call residual(eq, y, work%scaling, FULLY, r, work, y_low)
    call load_right_side(eq, r_moved)
    call xSHIFT(size(x), 1, r_moved, size(x), eq%shift - digits(EPS))
    moved = eq
    do k = 0, DRAWS
      moved%draw = k
      if (k > 0) call residual(moved, y, work%scaling, FULLY, r_moved, work, y_low)
      where (ABS1(r) * FAR_BETTER <= ABS1(r_moved)) r = ZERO
      if (any(r /= ZERO)) cycle
      ! The error of the other entries remains.
      call residual(eq, y, work%scaling, FULLY, r, work, y_low)
      if (.not. solved_for(eq, red, r, work)) return
      where (y == ZERO) r = ZERO
      now%error = max(now%normwise_error, scaled_size(eq, r, work%scaling))
      x = y
      return
    end do
  end subroutine

  ! Sets now%undetermined if moving the data changes x + low by now%error / ABOVE_INHERENT or more.
  !
  ! The change is one correction for the moved data. It counts only in the entries where it stands
  ! out from three samples of the noise: the two corrections after it, and one for the data as they
  ! are. Noise alone stands out by a factor f with a chance of 1 / f**3 in each entry, so f grows
  ! with their number.
  subroutine test_determination(eq, red, x, low, now, work)
    type(equation), intent(in) :: eq
    type(reduction), intent(in) :: red
    SCALAR, intent(in) :: x(entries(eq)), low(entries(eq))
    type(outcome), intent(inout) :: now
    type(workspace), intent(inout) :: work
    SCALAR, allocatable :: change(:), noise(:), y(:), y_low(:)
    type(equation) :: moved
    integer :: n, sample, failed
    real(dp) :: factor, spread

    n = size(x)
    allocate (change(n), noise(n), y(n), y_low(n), stat=failed)
    if (failed /= 0) now%status = NO_MEMORY
    if (failed /= 0) return
    moved = eq
    moved%draw = 1
    call residual(moved, x, work%scaling, FULLY, change, work, low)
    if (.not. solved_for(eq, red, change, work)) return

    factor = two_to(3 + EXPONENT_OF(dble(n)) / 2)
    y(:) = x
    y_low(:) = low
    noise(:) = change
    do sample = 1, 3
      if (sample < 3) then
        call xACCUMULATE(n, ONE, noise, y, y_low)
        call normalize(y, y_low)
        ! A residual is accurate only in the scaling of its argument, and the move fills zero rows.
        call find_scaling(unfactored(eq), red, y, spread, work)
        call residual(moved, y, work%scaling, FULLY, noise, work, y_low)
      else
        call find_scaling(unfactored(eq), red, x, spread, work)
        call residual(eq, x, work%scaling, FULLY, noise, work, low)
      end if
      if (.not. solved_for(eq, red, noise, work)) return
      where (ABS1(noise) * factor > ABS1(change)) change = ZERO
    end do

    ! Against a zero row any change is large, so it must be large against its own entry too. In
    ! the scaling, an entry is below 8.
    where (ABS1(change) < ABS1(x) * (now%error / ABOVE_INHERENT / 8)) change = ZERO
    now%undetermined = scaled_size(eq, change, work%scaling) >= now%error / ABOVE_INHERENT
  end subroutine

end module
