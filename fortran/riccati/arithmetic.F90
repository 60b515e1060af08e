! Matrix operations in either of two precisions, for methods that are written once for both. A
! matrix a(:, :, :) has one part in working precision, and two as a matrix of x_twofold.
!
! A method measures its rounding errors by a second run that is `noisy`: there, `perturb` moves its
! intermediate results by a few units in their last place.
module x_arithmetic
  use x_types
  use x_twofold
  use x_residual, only: normalize
  implicit none
  private
  public :: arithmetic, start_arithmetic, take, multiply, add_multiplied, add_hermitian, &
    add_multiple, set_identity, left_divide, perturb

  ! The noise is read from a table of random numbers, and is at most so many ulps.
  integer, parameter :: TABLE = 509
  real(dp), parameter :: ULPS = 4

  type :: arithmetic
    integer :: parts = 1
    logical :: noisy = .false.
    integer :: place = 0  ! in the table
    real(dp), allocatable :: factors(:)
    SCALAR, allocatable :: spare(:, :), scalars(:)
    integer, allocatable :: integers(:)
  end type

contains

  ! For matrices of at most n rows and columns. The arithmetic is noisy if the seed is not zero.
  subroutine start_arithmetic(ar, n, parts, seed, status)
    type(arithmetic), intent(out) :: ar
    integer, intent(in) :: n, parts, seed
    integer, intent(out) :: status
    integer(int64) :: state

    ar%parts = parts
    ar%noisy = seed /= 0
    allocate (ar%factors(merge(2 * TABLE, 0, ar%noisy)), ar%integers(10 * n), &
              ar%spare(2_int64 * n * n * (parts - 1), 3), &
              ar%scalars(twofold_space(n) * (parts - 1)), stat=status)
    if (lacks_memory(status) .or. .not. ar%noisy) return
    state = 31415926_int64 * seed
    call NOISE(state, 2 * TABLE, ar%factors)
    ar%factors(:) = 1 + ULPS * EPS * ar%factors
  end subroutine

  ! c := a matrix of the user's, which is `stored` as xLOAD takes it.
  subroutine take(c, stored, a)
    SCALAR, intent(out), contiguous :: c(:, :, :)
    integer, intent(in) :: stored
    SCALAR, intent(in) :: a(*)

    call xLOAD(stored, size(c, 1), size(c, 2), a, 0, c)
    c(:, :, 2:) = ZERO
  end subroutine

  subroutine set_identity(c)
    SCALAR, intent(out), contiguous :: c(:, :, :)
    call xLASET('F', size(c, 1), size(c, 2) * size(c, 3), ZERO, ONE, c, size(c, 1))
  end subroutine

  ! c := op(a) op(b). Each of the two `ops` is N, or C for the adjoint.
  subroutine multiply(c, ops, a, b, ar)
    SCALAR, intent(out), contiguous :: c(:, :, :)
    character(2), intent(in) :: ops
    SCALAR, intent(in), contiguous :: a(:, :, :), b(:, :, :)
    type(arithmetic), intent(inout) :: ar

    if (ar%parts == 2) c = ZERO
    call product(c, ops, a, b, ZERO, ar)
  end subroutine

  ! c := c + op(a) op(b).
  subroutine add_multiplied(c, ops, a, b, ar)
    SCALAR, intent(inout), contiguous :: c(:, :, :)
    character(2), intent(in) :: ops
    SCALAR, intent(in), contiguous :: a(:, :, :), b(:, :, :)
    type(arithmetic), intent(inout) :: ar
    call product(c, ops, a, b, ONE, ar)
  end subroutine

  ! The same for square matrices, where the sum is Hermitian. The ops are NC or CN.
  subroutine add_hermitian(c, ops, a, b, ar)
    SCALAR, intent(inout), contiguous :: c(:, :, :)
    character(2), intent(in) :: ops
    SCALAR, intent(in), contiguous :: a(:, :, :), b(:, :, :)
    type(arithmetic), intent(inout) :: ar
    integer :: n

    n = size(c, 1)
    if (ar%parts == 1) then
      call xHERMITIAN_PRODUCT(ops(1:1) == 'N', n, a, b, ONE, c)
    else
      call product(c, ops, a, b, ONE, ar)
      call xMIRROR(n, c(:, :, 1), n)
      call xMIRROR(n, c(:, :, 2), n)
    end if
  end subroutine

  ! In twice the precision, beta counts as one.
  subroutine product(c, ops, a, b, beta, ar)
    SCALAR, intent(inout), contiguous :: c(:, :, :)
    character(2), intent(in) :: ops
    SCALAR, intent(in), contiguous, target :: a(:, :, :), b(:, :, :)
    SCALAR, intent(in) :: beta
    type(arithmetic), intent(inout), target :: ar
    SCALAR, pointer, contiguous :: left(:, :, :), right(:, :, :)
    type(workspace) :: work
    integer :: m, n, k

    m = size(c, 1)
    n = size(c, 2)
    k = merge(size(a, 2), size(a, 1), ops(1:1) == 'N')
    if (ar%parts == 1) then
      call xGEMM(ops(1:1), ops(2:2), m, n, k, ONE, a, size(a, 1), b, size(b, 1), beta, c, m)
      return
    end if
    left => a
    right => b
    if (ops(1:1) == 'C') left => adjoint_of(a, 1, ar)
    if (ops(2:2) == 'C') right => adjoint_of(b, 2, ar)
    work = workspace_of(ar)
    call add_product(c, left, right(:, :, 1), work, right(:, :, 2))
  end subroutine

  ! c := c + factor a.
  subroutine add_multiple(c, factor, a, ar)
    SCALAR, intent(inout), contiguous :: c(:, :, :)
    real(dp), intent(in) :: factor
    SCALAR, intent(in), contiguous :: a(:, :, :)
    type(arithmetic), intent(inout) :: ar
    integer :: m, j

    m = size(c, 1)
    if (ar%parts == 1) c = c + factor * a
    do j = 1, size(c, 2) * (ar%parts - 1)
      call xEXTENDED_PRODUCT(m, 1, 1, a(:, j, 1), a(:, j, 2), .true., [AS_SCALAR(factor)], [0], &
                             FULLY, c(:, j, 1), c(:, j, 2), m, ar%scalars, ar%integers)
      call normalize(c(:, j, 1), c(:, j, 2))
    end do
  end subroutine

  ! b(:, :, :, i) := inv(w) b(:, :, :, i) for each i, and w is destroyed. The status is TRUSTED,
  ! NO_MEMORY or SINGULAR. In working precision only a pivot of zero counts as singular.
  subroutine left_divide(w, b, status, ar)
    SCALAR, intent(inout), contiguous :: w(:, :, :), b(:, :, :, :)
    integer, intent(out) :: status
    type(arithmetic), intent(inout), target :: ar
    SCALAR, pointer, contiguous :: divisor(:, :, :), dividend(:, :, :), quotient(:, :, :)
    type(workspace) :: work
    integer :: i

    if (ar%parts == 1) then
      call xGAUSS(size(w, 1), size(b, 2) * size(b, 4), w, b, ar%integers, status)
      if (status /= 0) status = SINGULAR
      return
    end if
    work = workspace_of(ar)
    divisor => adjoint_of(w, 1, ar)
    quotient(1:size(b, 2), 1:size(b, 1), 1:2) => ar%spare(:, 3)
    do i = 1, size(b, 4)
      dividend => adjoint_of(b(:, :, :, i), 2, ar)
      call divide(quotient, dividend, divisor, ALL_DIGITS, status, work)
      if (status /= TRUSTED) return
      call take_adjoint(b(:, :, :, i), quotient)
    end do
  end subroutine

  ! In twice the precision only the first part is moved, and the second makes up for that. Its
  ! rounding is the noise.
  subroutine perturb(a, ar)
    SCALAR, intent(inout), contiguous :: a(:, :, :)
    type(arithmetic), intent(inout) :: ar
    if (ar%noisy) call move(size(a) / ar%parts, a)

  contains

    subroutine move(length, parts)
      integer, intent(in) :: length
      SCALAR, intent(inout) :: parts(length, ar%parts)
      integer :: i, k

      do i = 1, length, TABLE
        k = min(TABLE, length + 1 - i)
        ar%place = mod(ar%place + 197, TABLE)
        associate (high => parts(i:i + k - 1, 1), low => parts(i:i + k - 1, ar%parts), &
                   factors => ar%factors(ar%place + 1:ar%place + k))
          if (ar%parts == 2) low = low + (high - high * factors)
          high = high * factors
        end associate
      end do
    end subroutine

  end subroutine

  ! The adjoint of a twofold matrix, in one of the spare places.
  function adjoint_of(a, place, ar) result(copy)
    SCALAR, intent(in), contiguous :: a(:, :, :)
    integer, intent(in) :: place
    type(arithmetic), intent(inout), target :: ar
    SCALAR, pointer, contiguous :: copy(:, :, :)

    copy(1:size(a, 2), 1:size(a, 1), 1:2) => ar%spare(:, place)
    call take_adjoint(copy, a)
  end function

  function workspace_of(ar) result(work)
    type(arithmetic), intent(in), target :: ar
    type(workspace) :: work
    work = workspace(ar%scalars, null(), ar%integers, null(), 0)
  end function

end module
