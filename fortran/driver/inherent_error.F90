! Whether the error that refinement has left is no larger than the data allow.
!
! A row of X that is zero by cancellation stays a rounding error however far X is refined. So does
! one that is merely too small for the reduction. Only the first kind changes as much when the data
! move by a few ulps, and only the second is a reason for doubt.
module x_inherent_error
  use x_types
  use x_thresholds
  use x_residual
  use x_scaling
  use x_substitution
  implicit none
  private
  public :: test_determination

contains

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
    real(dp) :: factor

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
        call xADD_CORRECTION(n, noise, y, y_low, .true.)
        call residual(moved, y, work%scaling, FULLY, noise, work, y_low)
      else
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
