! xADJOINT_FORM for `count` reductions.
subroutine xADJOINT_STACK(n, count, slots, form, notes)
  implicit none
  integer, intent(in) :: n, count, slots
  SCALAR, intent(inout) :: form(n, n, slots, count)
  integer, intent(inout) :: notes(NOTES_LENGTH(n), count)
  integer :: i

  do i = 1, count
    call xADJOINT_FORM(n, form(:, :, :, i), notes(:, i))
  end do
end subroutine
