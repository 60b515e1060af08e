! The eigenvectors of a Schur form, and the condition of its eigenvalues.
module x_eigenvalue_errors
  use x_types
  implicit none
  private
  public :: eigenvalues_of, eigenvalue_errors, eigenvectors

contains

  ! The eigenvalues of a reduction, in its order. An infinite one is huge.
  subroutine eigenvalues_of(n, form, notes, values, parts)
    integer, intent(in) :: n, notes(*)
    SCALAR, intent(in) :: form(*)
    complex(dp), intent(out) :: values(n)
    real(dp), intent(out) :: parts(n, 3)

    call xSPECTRUM(n, form, notes, parts)
    values = merge(cmplx(parts(:, 1), parts(:, 2), dp), cmplx(huge(EPS), 0, dp), parts(:, 3) > 0)
  end subroutine

  ! A copy of a reduction with a complex triangular form. It has the slots of a pencil's.
  subroutine complex_copy(n, side, form, notes)
    integer, intent(in) :: n
    type(reduced_pencil), intent(in) :: side
    complex(dp), intent(out) :: form(n * n, 4)
    integer, intent(out) :: notes(NOTES_LENGTH(n))
    complex(dp) :: spare(2 * n)
    integer :: k

    notes = side%notes(:size(notes))
    notes(AT_Q:AT_Z) = 0
    do k = 1, max(1, notes(AT_T))
      form(:, k) = side%form((k - 1_int64) * n * n + 1:int(k, int64) * n * n)
    end do
    call COMPLEX_FORM(n, .true., form, notes, spare)
  end subroutine

  ! errors(k) := an estimate of the error in eigenvalue k, if its entry is nonzero, that rounding
  ! has caused in the reduction: its condition times eps times the norm of a typical row. It is huge
  ! for a defective eigenvalue. The status is TRUSTED or NO_MEMORY. It takes O(n^2) operations for
  ! each eigenvalue.
  subroutine eigenvalue_errors(n, side, errors, status)
    integer, intent(in) :: n
    type(reduced_pencil), intent(in) :: side
    real(dp), intent(inout) :: errors(n)
    integer, intent(out) :: status
    complex(dp), allocatable :: form(:, :, :), x(:)
    integer, allocatable :: notes(:)
    real(dp) :: norms(2), beta
    integer :: k, last, pass, at

    allocate (form(n, n, 4), x(n), notes(NOTES_LENGTH(n)), stat=status)
    if (lacks_memory(status)) return
    call complex_copy(n, side, form, notes)
    last = max(1, notes(AT_T))
    norms = 0
    do k = 1, last
      norms(k) = sqrt(sum(form(:, :, k)%re**2 + form(:, :, k)%im**2) / n)
    end do
    do k = 1, n
      beta = merge(abs(form(k, k, last)), 1.0_dp, last == 2)
      if (errors(k) /= 0) errors(k) = EPS * (norms(1) + abs(form(k, k, 1)) / beta * norms(2)) / beta
    end do
    ! The left eigenvectors are the right ones of the flipped form.
    do pass = 1, 2
      do k = 1, n
        at = merge(k, n + 1 - k, pass == 1)
        if (errors(at) == 0) cycle
        call right_vector(n, last, form, k, norms, huge(EPS), x)
        errors(at) = errors(at) * sqrt(sum(x(:k)%re**2 + x(:k)%im**2))
      end do
      do k = 1, merge(last, 0, pass == 1)
        call Z_FLIP(n, form(:, :, k))
      end do
    end do
    errors = errors * two_to(notes(SHIFT_OF(1)) - notes(SHIFT_OF(2)))
    where (.not. errors < huge(EPS)) errors = huge(EPS)
  end subroutine

  ! The eigenvalues and eigenvectors of a balanced matrix, from its reduction:  A V = V D.  For real
  ! data V has the real and the imaginary part of a complex vector, and D a block of order two. V
  ! is a matrix of x_twofold. The status is TRUSTED or NO_MEMORY.
  subroutine eigenvectors(n, side, values, v, d, status, work)
    integer, intent(in) :: n
    type(reduced_pencil), intent(in) :: side
    complex(dp), intent(out) :: values(n)
    SCALAR, intent(out) :: v(n, n, 2), d(n, n)
    integer, intent(out) :: status
    type(workspace), intent(inout) :: work
    complex(dp), allocatable :: form(:, :, :), x(:)
    complex(dp) :: apart
    integer :: i, j, k

    allocate (form(n, n, 4), x(n + 1), stat=status)
    if (lacks_memory(status)) return
    call complex_copy(n, side, form, work%integers)
    call xEXPORT_FORM(n, side%form, side%notes, 1, d, n, v(:, :, 2), n, work%scalars)
    d = ZERO
    k = 0
    do j = 1, n
      values(j) = form(j, j, 1) * two_to(side%notes(SHIFT_OF(1)))
      if (j == k) cycle
      k = min(n, j + 1)
      apart = form(j, j, 1) - form(k, k, 1)
      if (form(j, k, 3) == 0 .or. abs(apart%im) <= abs(apart%re)) k = j
      x = 0
      call right_vector(n, 1, form, j, [0.0_dp, 0.0_dp], 1 / EPS, x)
      ! The basis of the complex form has blocks of order two.
      do i = 1, min(n - 1, j)
        if (form(i, i + 1, 3) /= 0) x(i:i + 1) = form(i:i + 1, i, 3) * x(i) + &
                                                 form(i:i + 1, i + 1, 3) * x(i + 1)
      end do
      x = x * (1 / x(maxloc(taxicab(x), 1)))
      v(:, k, 1) = AS_SCALAR(x(:n)%im)
      v(:, j, 1) = FROM_COMPLEX(x(:n))
      d(j, k) = AS_SCALAR(values(j)%im)
      d(k, j) = -d(j, k)
      d(j, j) = FROM_COMPLEX(values(j))
      d(k, k) = d(j, j)
    end do
    call xGEMM('N', 'N', n, n, n, ONE, v(:, :, 2), n, v, n, ZERO, work%scalars, n)
    call xCOPY(n * n, work%scalars, 1, v, 1)
    v(:, :, 2) = ZERO
  end subroutine

  ! x(:k) := eigenvector k of the triangular matrix form(:, :, 1), or of the pencil if last = 2,
  ! with x(k) = 1. Eigenvalues that agree to rounding, against these norms, are kept that far apart.
  ! An entry that would exceed the limit, as in a Jordan block, is left out.
  subroutine right_vector(n, last, form, k, norms, limit, x)
    integer, intent(in) :: n, last, k
    complex(dp), intent(in) :: form(n, n, last)
    real(dp), intent(in) :: norms(2), limit
    complex(dp), intent(out) :: x(k)
    complex(dp) :: value, pivot
    real(dp) :: least
    integer :: j

    value = form(k, k, 1)
    if (last == 2) value = value / form(k, k, 2)
    least = max(EPS * (norms(1) + abs(value) * norms(2)), sqrt(tiny(EPS)))
    x = 0
    x(k) = 1
    do j = k, 1, -1
      if (j < k) then
        pivot = form(j, j, 1) - merge(value * form(j, j, last), value, last == 2)
        if (taxicab(pivot) < least) pivot = least
        if (taxicab(x(j)) > limit * taxicab(pivot)) x(j) = 0
        x(j) = x(j) * conjg(pivot) * (1 / (pivot%re**2 + pivot%im**2))
      end if
      call Z_AXPY(j - 1, -x(j), form(:, j, 1), 1, x, 1)
      if (last == 2) call Z_AXPY(j - 1, value * x(j), form(:, j, 2), 1, x, 1)
    end do
  end subroutine

end module
