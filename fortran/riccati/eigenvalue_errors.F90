! The condition of the eigenvalues of a Schur form, from its eigenvectors.
module x_eigenvalue_errors
  use, intrinsic :: iso_c_binding, only: c_f_pointer, c_loc
  use x_types
  implicit none
  private
  public :: eigenvalues_of, eigenvalue_errors, complex_copy, right_vector

contains

  ! The eigenvalues of a reduction, in its order. An infinite one is huge.
  subroutine eigenvalues_of(n, side, values, spare)
    integer, intent(in) :: n
    type(reduced_pencil), intent(in) :: side
    complex(dp), intent(out) :: values(n)
    SCALAR, intent(out) :: spare(3 * n)
    real(dp), pointer, contiguous :: parts(:, :)
    target :: spare

    call xSPECTRUM(n, side%form, side%notes, spare)
    call c_f_pointer(c_loc(spare), parts, [n, 3])
    values = cmplx(parts(:, 1), parts(:, 2), dp)
    where (.not. parts(:, 3) > 0) values = huge(EPS)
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
    if (status /= 0) status = NO_MEMORY
    if (status /= 0) return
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
        call right_vector(n, last, form, k, norms, x)
        errors(at) = errors(at) * sqrt(sum(x(:k)%re**2 + x(:k)%im**2))
      end do
      do k = 1, merge(last, 0, pass == 1)
        call Z_FLIP(n, form(:, :, k))
      end do
    end do
    errors = errors * two_to(notes(SHIFT_OF(1)) - notes(SHIFT_OF(2)))
    where (.not. errors < huge(EPS)) errors = huge(EPS)
  end subroutine

  ! x(:k) := eigenvector k of the triangular matrix form(:, :, 1), or of the pencil if last = 2, with
  ! x(k) = 1. Eigenvalues that agree to rounding, against these norms, are kept that far apart.
  subroutine right_vector(n, last, form, k, norms, x)
    integer, intent(in) :: n, last, k
    complex(dp), intent(in) :: form(n, n, last)
    real(dp), intent(in) :: norms(2)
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
        if (abs(pivot%re) + abs(pivot%im) < least) pivot = least
        x(j) = x(j) * conjg(pivot) * (1 / (pivot%re**2 + pivot%im**2))
      end if
      call Z_AXPY(j - 1, -x(j), form(:, j, 1), 1, x, 1)
      if (last == 2) call Z_AXPY(j - 1, value * x(j), form(:, j, 2), 1, x, 1)
    end do
  end subroutine

end module
