! Completes a description with the sizes of its workspace. `length` is the scalars that xSOLVE_STACK
! needs in all. `square` is any array of max(m, n)**2 scalars.
subroutine xSTACK_SPACE(description, order, square, length)
  use x_descriptions
  implicit none
  integer, intent(inout) :: description(DESCRIPTION_LENGTH)
  integer, intent(in) :: order
  SCALAR, intent(in) :: square(order, order)
  integer(int64), intent(out) :: length
  type(block_sizes) :: sizes

  sizes = sizes_of(described(description), description(AT_KEPT) /= 0, square)
  description(AT_SCALAR_LINES) = int((sizes%scalars + 7) / 8)
  description(AT_FORM_LINES) = int((sizes%forms + 7) / 8)
  description(AT_INTEGERS) = sizes%integers
  description(AT_LEFT_LWORK:AT_RIGHT_LWORK) = sizes%lwork
  sizes = described_sizes(description)
  length = sizes%scalars + sizes%forms + (sizes%integers + 1) / 2
end subroutine
