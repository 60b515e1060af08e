! A small equation as one linear system, solved by Gaussian elimination.
!
! A scaling treats whole rows and columns of X alike, and a Schur basis mixes them. Here each single
! equation is scaled by the size of its terms at an earlier solution. Partial pivoting then leaves
! an error in each that is small against those terms (Skeel, 1979).
!
! The LU factors take the place of the left form. The pivots and the scales of the rows follow the
! left notes.
module x_kronecker
  use x_types
  use x_operands
  implicit none
  private
  public :: factor_kronecker, solve_kronecker

contains

  ! x is the earlier solution. The status is NOT_REDUCED if the matrix is singular, or too large
  ! to be factored safely.
  subroutine factor_kronecker(eq, x, red, status, work)
    type(equation), intent(in) :: eq
    SCALAR, intent(in) :: x(entries(eq))
    type(reduction), intent(inout) :: red
    integer, intent(out) :: status
    type(workspace), intent(inout) :: work
    integer, pointer, contiguous :: columns(:), rows(:), unused(:)
    integer :: n, info

    n = size(x)
    call BLANK_NOTES(eq%m, red%left%notes)
    call BLANK_NOTES(eq%n, red%right%notes)
    red%left%notes(STRUCTURE) = ELIMINATED
    red%left%notes(INEXACT) = 1
    call form_matrix(eq, red%left%form, work%scalars, work%scalars(eq%m**2 + 1:))

    ! An equation whose terms all vanish gets the scale of the smallest other one.
    columns => red%left%notes(NOTES_LENGTH(eq%m) + 1:)
    rows => columns(n + 1:2 * n)
    unused => columns(2 * n + 1:)
    do info = 1, n
      columns(info) = EXPONENT_OR_NONE(ABS1(x(info)))
    end do
    call xLINE_SCALES(n, n, red%left%form, n, columns, columns, rows, unused)
    rows = min(rows, maxval(rows, rows < ZERO_LINE))
    columns(:n) = 0
    call xRESCALE(n, n, red%left%form, n, rows, columns, 0)
    info = 1
    if (xMAGNITUDE(n, n, red%left%form, n) <= maxexponent(EPS) - SAFE_RANGE) &
      call xLU(n, n, red%left%form, n, columns, info)
    status = merge(TRUSTED, NOT_REDUCED, info == 0)
  end subroutine

  subroutine form_matrix(eq, k, left, right)
    type(equation), intent(in) :: eq
    SCALAR, intent(out) :: k(eq%m, eq%n, unknowns(eq), eq%m, eq%n, unknowns(eq))
    SCALAR, intent(out) :: left(eq%m, eq%m), right(eq%n, eq%n)
    type(term) :: terms(4), t
    integer :: i, j, l

    k = ZERO
    terms = terms_of(eq)
    do i = 1, 2 * unknowns(eq)
      t = terms(i)
      call xLASET('F', eq%m, eq%m, ZERO, ONE, left, eq%m)
      call xLASET('F', eq%n, eq%n, ZERO, ONE, right, eq%n)
      if (t%left /= IDENTITY) call load(eq, t%left, left)
      if (t%right /= IDENTITY) call load(eq, t%right, right)
      do l = 1, eq%n
        do j = 1, eq%n
          k(:, j, t%target, :, l, t%source) = k(:, j, t%target, :, l, t%source) + &
                                              left * (t%sign * CONJ(right(j, l)))
        end do
      end do
    end do
  end subroutine

  ! The solution overwrites the right side x. The status becomes OVERFLOWED if it is not finite.
  subroutine solve_kronecker(eq, red, x, status)
    type(equation), intent(in) :: eq
    type(reduction), intent(in) :: red
    SCALAR, intent(inout) :: x(entries(eq))
    integer, intent(inout) :: status
    integer, pointer, contiguous :: pivots(:)
    integer :: n

    n = size(x)
    pivots => red%left%notes(NOTES_LENGTH(eq%m) + 1:)
    call xRESCALE(n, 1, x, n, pivots(n + 1:), [0], 0)
    call xLU_SOLVE(n, 1, red%left%form, pivots, x)
    if (xMAGNITUDE(n, 1, x, n) == -NO_EXPONENT) status = OVERFLOWED
    if (is_hermitian(eq)) call xHERMITIAN_PART(eq%m, x, eq%m)
  end subroutine

end module
