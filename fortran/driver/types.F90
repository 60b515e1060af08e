! The four types that the driver passes around: equation, reduction, workspace and outcome.
module x_types
  use, intrinsic :: iso_fortran_env, only: int64, dp => real64
  implicit none

  ! The numbers of the user's matrices. With a minus sign they stand for the adjoints.
  integer, parameter :: IDENTITY = 0, GIVEN_A = 1, GIVEN_E = 2, GIVEN_B = 3, GIVEN_F = 4, &
    GIVEN_C = 5, GIVEN_H = 6

  ! One of the user's matrices. It is read where it lies, and never changed.
  type :: operand
    SCALAR, pointer, contiguous :: entries(:) => null()
    integer :: stored = 0  ! the sum of TRANSPOSE_IT, CONJUGATE_IT and NEGATE_IT, as needed
  end type

  ! For the left pencil (A, E) of order m, and the right pencil (B, F) of order n:
  !
  !     A X F' + sign E X B' = C    or, if discrete,    A X B' + sign E X F' = C,
  !
  ! or one of the coupled pairs of xSOLVE_COUPLED, with the right sides C and H. For a factor the
  ! right side is -C C'. C is m x p.
  type :: equation
    integer :: task, m, n, p, sign
    logical :: discrete
    logical :: pencils     ! otherwise E and F are identities
    logical :: lyapunov    ! the two pencils are the same
    integer :: refine      ! AS_NEEDED, ALWAYS, NEVER or UNCHECKED
    integer :: options(2)  ! of the left and the right reduction
    type(operand) :: given(6)
    logical :: exactly_hermitian = .false.  ! C is known to be
    logical :: suspected = .false.          ! an earlier attempt has found it singular, or failed
    ! Residuals are those of 2**shift times the right side. If draw > 0, they are also those of
    ! coefficients that have moved by a few ulps, in another way for each draw.
    integer :: shift = 0, draw = 0
  end type

  ! The reduced form of one pencil, laid out as reduction.h describes.
  type :: reduced_pencil
    SCALAR, pointer, contiguous :: form(:)
    integer, pointer, contiguous :: notes(:)
  end type

  ! The reduced forms of both pencils, and what is known of the operator whatever the right side.
  type :: reduction
    type(reduced_pencil) :: left, right
    logical :: kept = .false.        ! the caller has reduced the pencils already
    real(dp) :: condition = 0        ! from the eigenvalues, erring on the high side; 0 until known
    real(dp) :: probed = 0           ! from the solution for a random right side; 0 until known
    real(dp) :: cancellation = 1     ! the largest ratio of a term of a pivot to that pivot
    logical :: regular = .false.     ! a test has shown that it is not singular
  end type

  type :: workspace
    SCALAR, pointer, contiguous :: scalars(:)
    real(dp), pointer, contiguous :: reals(:)  ! the same memory
    integer, pointer, contiguous :: integers(:)
    ! For each unknown, the scaling of the latest solution: see x_scaling.
    integer, pointer, contiguous :: scaling(:, :)
    integer :: lwork(2)  ! LAPACK's part of the scalars, for the left and the right reduction
  end type

  ! What an attempt has found out about its solution. An error that was not measured is zero.
  type :: outcome
    integer :: status = TRUSTED
    integer :: method = BY_SCHUR
    integer :: attempts = 0          ! made so far, this one included
    integer :: steps = 0             ! of refinement, or of Newton's method
    integer :: pair(2) = 0           ! the numbers of the eigenvalues that make it SINGULAR
    real(dp) :: condition = 0
    real(dp) :: spread = 1           ! of the solution: see x_scaling
    real(dp) :: error = 0            ! entry by entry, in the scaling of the solution
    real(dp) :: normwise_error = 0   ! against the largest entry
    real(dp) :: first_error = 0      ! entry by entry, before refinement
    real(dp) :: backward_error = 0   ! normwise, in the user's units
    logical :: regular = .true.      ! the operator is not singular to working precision
    logical :: undetermined = .false.  ! moving the data by an ulp changes X by about the error
  end type

  ! The Fortran 77 functions that the modules call.
  integer, external :: xAMPLIFICATION, xFAR_MAGNITUDE, xMAGNITUDE, xSCALED_MAGNITUDE
  integer, external :: SPAN, TILE_SPACE
  logical, external :: xINVERT, xNEARLY_HERMITIAN
  real(dp), external :: xFROBENIUS, xLARGEST, xNORM2_ESTIMATE

contains

  pure logical function is_factor(eq)
    type(equation), intent(in) :: eq
    is_factor = eq%task == INNER_FACTOR .or. eq%task == OUTER_FACTOR
  end function

  pure logical function is_coupled(eq)
    type(equation), intent(in) :: eq
    is_coupled = eq%task == COUPLED_PAIR .or. eq%task == DUAL_PAIR
  end function

  pure logical function is_hermitian(eq)
    type(equation), intent(in) :: eq
    is_hermitian = eq%task == HERMITIAN_SOLUTION .or. is_factor(eq)
  end function

  pure integer function unknowns(eq)
    type(equation), intent(in) :: eq
    unknowns = merge(2, 1, is_coupled(eq))
  end function

  ! The number of entries of all unknowns.
  pure integer function entries(eq)
    type(equation), intent(in) :: eq
    entries = eq%m * eq%n * unknowns(eq)
  end function

  ! The equation for X itself, where eq may ask for its factor.
  function unfactored(eq)
    type(equation), intent(in) :: eq
    type(equation) :: unfactored
    unfactored = eq
    if (is_factor(eq)) unfactored%task = HERMITIAN_SOLUTION
  end function

  pure logical function has(options, option)
    integer, intent(in) :: options, option
    has = iand(options, option) /= 0
  end function

  ! Whether an allocation has failed. Its STAT becomes the status TRUSTED or NO_MEMORY.
  logical function lacks_memory(status)
    integer, intent(inout) :: status
    lacks_memory = status /= 0
    if (lacks_memory) status = NO_MEMORY
  end function

  ! The modulus, to a factor of sqrt(2), in a tenth of its time.
  elemental real(dp) function taxicab(z)
    complex(dp), intent(in) :: z
    taxicab = abs(z%re) + abs(z%im)
  end function

  ! The kernels give sizes as exponents of two, which may lie beyond the range of the numbers.
  pure real(dp) function two_to(k)
    integer, intent(in) :: k
    two_to = POW2(max(-1000, min(1000, k)))
  end function

  ! The inverse of two_to.
  pure integer function exponent_for(size)
    real(dp), intent(in) :: size
    exponent_for = EXPONENT_OF(size) - 1
  end function

end module
