! The map  X -> H + F' X inv(I + G X) F,  with Hermitian G and H. It is a step of a discrete Riccati
! equation, and also what the differential equation does to X over an interval. Applied twice, it is
! a map of the same form (Chu, Fan and Lin, 2005). With  W = I + G H,  that one has
!
!     F inv(W) F,    G + F inv(W) G F',    H + F' H inv(W) F.
module x_riccati_map
  use x_types
  use x_arithmetic
  implicit none

  ! Matrices of x_arithmetic. Each routine below also needs four such matrices in w.
  type :: riccati_map
    SCALAR, allocatable :: f(:, :, :), g(:, :, :), h(:, :, :)
  end type

contains

  ! The status is TRUSTED, NO_MEMORY or SINGULAR.
  subroutine apply_map(map, x, w, status, ar)
    type(riccati_map), intent(in) :: map
    SCALAR, intent(inout), contiguous :: x(:, :, :)
    SCALAR, intent(out), contiguous :: w(:, :, :, :)
    integer, intent(out) :: status
    type(arithmetic), intent(inout) :: ar

    call close_map(map, x, 1, w, status, ar)
    x = map%h
    if (status == TRUSTED) call add_hermitian(x, 'CN', map%f, w(:, :, :, 3), ar)
  end subroutine

  ! The first half of a doubling: the new H. It leaves inv(W) F in w(:, :, :, 1), and the change of
  ! H in w(:, :, :, 4). The status is that of apply_map.
  subroutine double_h(map, w, status, ar)
    type(riccati_map), intent(inout) :: map
    SCALAR, intent(out), contiguous :: w(:, :, :, :)
    integer, intent(out) :: status
    type(arithmetic), intent(inout) :: ar

    call close_map(map, map%h, 2, w, status, ar)
    if (status /= TRUSTED) return
    w(:, :, :, 4) = map%h
    call add_hermitian(map%h, 'CN', map%f, w(:, :, :, 3), ar)
    w(:, :, 1, 4) = map%h(:, :, 1) - w(:, :, 1, 4)
  end subroutine

  ! The second half, with the w of the first. A doubling takes 15 n^3 operations.
  subroutine double_f_and_g(map, w, ar)
    type(riccati_map), intent(inout) :: map
    SCALAR, intent(inout), contiguous :: w(:, :, :, :)
    type(arithmetic), intent(inout) :: ar

    call multiply(w(:, :, :, 3), 'NN', map%f, w(:, :, :, 1), ar)
    call multiply(w(:, :, :, 4), 'NN', map%f, w(:, :, :, 2), ar)
    call add_hermitian(map%g, 'NC', w(:, :, :, 4), map%f, ar)
    map%f(:, :, :) = w(:, :, :, 3)
  end subroutine

  ! The first `count` of w := inv(I + G X) [F, G], and the third := X times the first.
  subroutine close_map(map, x, count, w, status, ar)
    type(riccati_map), intent(in) :: map
    SCALAR, intent(in), contiguous :: x(:, :, :)
    integer, intent(in) :: count
    SCALAR, intent(out), contiguous :: w(:, :, :, :)
    integer, intent(out) :: status
    type(arithmetic), intent(inout) :: ar

    w(:, :, :, 1) = map%f
    if (count == 2) w(:, :, :, 2) = map%g
    call set_identity(w(:, :, :, 4))
    call add_multiplied(w(:, :, :, 4), 'NN', map%g, x, ar)
    call perturb(w(:, :, :, 4), ar)
    call left_divide(w(:, :, :, 4), w(:, :, :, :count), status, ar)
    if (status == TRUSTED) call multiply(w(:, :, :, 3), 'NN', x, w(:, :, :, 1), ar)
  end subroutine

end module
