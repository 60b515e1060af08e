! The largest relative differences between the X and K of two sweeps over a balanced equation, whose
! Q has entries up to `weight`. `measures` are the fields of Changes in codes.py.
!
! An entry of X is measured against sqrt(X(i, i) X(j, j)), and one of K against the sizes of its row
! and column. Both are held at least to the entry itself.
subroutine xTRAJECTORY_CHANGES(n, m, steps, gains, weight, x, k, old_x, old_k, measures)
  use x_types
  implicit none
  integer, intent(in) :: n, m, steps, gains
  real(dp), intent(in) :: weight
  SCALAR, intent(in) :: x(n, n, 0:steps), old_x(n, n, 0:steps), k(m, n, gains), old_k(m, n, gains)
  real(dp), intent(out) :: measures(CHANGES_LENGTH)
  ! An entry counts as zero if it is at most the first multiple of its change, and that change at
  ! most the second part of the largest term. Only twice the precision can show so much.
  real(dp), parameter :: LIKE_NOISE = 64, FAR_BELOW = 2.0_dp**(-75)
  real(dp), parameter :: LEAST = tiny(EPS) / EPS**2  ! below it, underflow costs digits
  real(dp) :: rows(m), columns(n), term
  integer :: i, j

  measures = 0
  do i = 0, steps
    term = max(weight, xLARGEST(n, n, x(:, :, i), n))
    do j = 1, n
      columns(j) = sqrt(ABS1(x(j, j, i)))
    end do
    call compare(n, x(:, :, i), old_x(:, :, i), columns, term)
    if (i == gains) exit
    rows = tiny(EPS)
    do j = 1, n
      rows = max(rows, ABS1(k(:, j, i + 1)))
    end do
    do j = 1, n
      columns(j) = maxval(ABS1(k(:, j, i + 1)) / rows)
    end do
    ! In a balanced equation, the terms of K are about the roots of those of X.
    call compare(m, k(:, :, i + 1), old_k(:, :, i + 1), rows, max(maxval(rows), sqrt(term)))
  end do

contains

  subroutine compare(m, new, old, rows, term)
    integer, intent(in) :: m
    SCALAR, intent(in) :: new(m, n), old(m, n)
    real(dp), intent(in) :: rows(m), term
    real(dp) :: change, size, largest
    integer :: i, j

    largest = max(LEAST, xLARGEST(m, n, new, m))
    associate (entrywise => measures(AT_ENTRYWISE), of_nonzeros => measures(AT_OF_NONZEROS), &
               normwise => measures(AT_NORMWISE))
      do j = 1, n
        do i = 1, m
          change = ABS1(new(i, j) - old(i, j))
          size = max(rows(i) * columns(j), ABS1(new(i, j)), LEAST)
          if (change <= min(of_nonzeros * size, normwise * largest)) cycle
          entrywise = max(entrywise, change / size)
          if (change <= FAR_BELOW * term .and. size <= LIKE_NOISE * change) cycle
          of_nonzeros = max(of_nonzeros, change / size)
          normwise = max(normwise, change / largest)
        end do
      end do
    end associate
  end subroutine

end subroutine
