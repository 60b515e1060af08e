! The memory of the driver. The caller supplies what the first attempt needs, in one block. The
! rest is seldom needed, and is allocated.
module x_storage
  use, intrinsic :: iso_c_binding, only: c_f_pointer, c_loc
  use x_types
  use x_thresholds
  use x_backward_error
  use x_residual
  implicit none

  ! The sizes of the parts of that block, which come in this order.
  type :: block_sizes
    integer(int64) :: scalars   ! of the workspace
    integer(int64) :: forms     ! of the reductions, or zero if those are kept
    integer :: integers         ! the scalings, the notes, and those of the workspace
    integer :: lwork(2)
  end type

  ! What the attempts after the first need.
  type :: later_attempts
    type(reduction) :: red
    SCALAR, allocatable :: forms(:), x(:)
    integer, allocatable :: notes(:)
    integer, allocatable :: scaling(:)   ! of the best solution so far
    real(dp), allocatable :: spectra(:)  ! that go with the best outcome, if it blames eigenvalues
  end type

contains

  pure integer(int64) function form_size(eq, n)
    type(equation), intent(in) :: eq
    integer, intent(in) :: n
    form_size = merge(4, 2, eq%pencils) * int(n, int64)**2
  end function

  pure integer(int64) function forms_size(eq)
    type(equation), intent(in) :: eq
    forms_size = form_size(eq, eq%m) + merge(0_int64, form_size(eq, eq%n), eq%lyapunov)
  end function

  pure integer function notes_size(eq)
    type(equation), intent(in) :: eq
    notes_size = NOTES_LENGTH(eq%m) + NOTES_LENGTH(eq%n)
  end function

  ! `square` is any array of max(m, n)**2 scalars, of which a query of LAPACK reads one.
  function sizes_of(eq, kept, square) result(sizes)
    type(equation), intent(in) :: eq
    logical, intent(in) :: kept
    SCALAR, intent(in) :: square(*)
    type(block_sizes) :: sizes
    integer(int64) :: needs(3)
    integer :: p, k

    p = merge(max(2, eq%p), 0, is_factor(eq))
    ! An unknown, beside the tiles of a triangular solver or the eigenvalues of `screen`. A factor
    ! also has its right side, and the panels of xHAMMARLING or of xLEAVE_FACTOR.
    k = min(eq%m, PANEL) + 1
    needs(1) = int(eq%m, int64) * (max(eq%n, p) + p) + &
               max(TILE_SPACE(eq%m, eq%n), TILE_SPACE(eq%n, eq%m), 10 * (eq%m + eq%n))
    if (p > 0) needs(1) = needs(1) + (4_int64 * k + p) * k + max(3 * k + 1, 2 * QR_PANEL) * eq%m
    call xREDUCE_SPACE(eq%m, eq%pencils, eq%options(1), square, needs(2), sizes%lwork(1))
    call xREDUCE_SPACE(eq%n, eq%pencils, eq%options(2), square, needs(3), sizes%lwork(2))
    sizes%scalars = max(maxval(needs), backward_error_space(eq), residual_space(eq))
    if (eq%n <= DIRECT_ORDER) &
      sizes%scalars = max(sizes%scalars, GROUP * (eq%n**2 + eq%n)**2 / 2_int64 + 7)
    sizes%forms = merge(0_int64, forms_size(eq), kept)
    sizes%integers = notes_size(eq) + 9 * (eq%m + eq%n) + 2 * p + NOTES_LENGTH(0) + 4
  end function

  ! Cuts the caller's memory into a workspace, and the space for the first reduction.
  subroutine lay_out(eq, sizes, space, red, work)
    type(equation), intent(in) :: eq
    type(block_sizes), intent(in) :: sizes
    SCALAR, intent(inout), target :: space(sizes%scalars + sizes%forms + 1)
    type(reduction), intent(out) :: red
    type(workspace), intent(out) :: work
    integer, pointer, contiguous :: integers(:)
    integer :: at

    call c_f_pointer(c_loc(space(size(space, kind=int64))), integers, [sizes%integers])
    at = notes_size(eq)
    work%scaling(1:eq%m + eq%n, 1:2) => integers(at + 1:)
    work%integers => integers(at + size(work%scaling) + 1:)
    work%scalars => space(:sizes%scalars)
    call c_f_pointer(c_loc(space), work%reals, [PARTS * sizes%scalars])
    work%lwork = sizes%lwork
    red%kept = sizes%forms == 0
    if (.not. red%kept) call place_reduction(eq, space(sizes%scalars + 1:), integers, red)
  end subroutine

  ! The right form comes last, and the right notes first: x_kronecker extends the left ones.
  subroutine place_reduction(eq, forms, notes, red)
    type(equation), intent(in) :: eq
    SCALAR, intent(inout), target, contiguous :: forms(:)
    integer, intent(inout), target, contiguous :: notes(:)
    type(reduction), intent(inout) :: red

    red%left%form => forms
    red%left%notes => notes(NOTES_LENGTH(eq%n) + 1:)
    red%right = red%left
    if (eq%lyapunov) return
    red%right%form => forms(form_size(eq, eq%m) + 1:)
    red%right%notes => notes
  end subroutine

  pure logical function blames_eigenvalues(best)
    type(outcome), intent(in) :: best
    blames_eigenvalues = any(best%status == [NO_DIGITS, SINGULAR, UNSTABLE])
  end function

  ! Keeps what later attempts, or the message about a failure, need of a new best outcome. After
  ! the first attempt, this allocates their memory.
  subroutine remember(eq, first, attempts, best, later, work)
    type(equation), intent(in) :: eq
    type(reduction), intent(in) :: first
    integer, intent(in) :: attempts
    type(outcome), intent(inout) :: best
    type(later_attempts), intent(inout), target :: later
    type(workspace), intent(in) :: work
    type(reduction) :: red
    integer :: eliminated, failed

    if (attempts == 1) then
      eliminated = min(entries(eq), MOST_ELIMINATED)
      allocate (later%forms(max(forms_size(eq), int(eliminated, int64)**2)), later%x(entries(eq)), &
                later%notes(notes_size(eq) + 3 * eliminated), later%scaling(eq%m + eq%n), &
                later%spectra(3 * (eq%m + eq%n)), stat=failed)
      if (failed /= 0) best%status = NO_MEMORY
      if (failed /= 0) return
      call place_reduction(eq, later%forms, later%notes, later%red)
    end if
    later%scaling(:) = work%scaling(:, 1)
    if (.not. blames_eigenvalues(best)) return
    red = later%red
    if (attempts == 1) red = first
    call xSPECTRUM(eq%m, red%left%form, red%left%notes, later%spectra)
    call xSPECTRUM(eq%n, red%right%form, red%right%notes, later%spectra(3 * eq%m + 1:))
  end subroutine

end module
