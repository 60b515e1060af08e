! xREDUCE_GIVEN for `count` matrices (slots = 2) or pencils (slots = 4). Number i is made of the
! members which(:, i) of a and e, counted from zero. `worst` is the highest of their statuses.
subroutine xREDUCE_STACK(n, count, slots, options, stored, which, a, e, form, notes, work, lwork, &
                         iwork, worst)
  implicit none
  integer, intent(in) :: n, count, slots, options, stored(2), which(2, count), lwork
  SCALAR, intent(in) :: a(n * n, 0:*), e(n * n, 0:*)
  SCALAR, intent(out) :: form(n, n, slots, count), work(*)
  integer, intent(out) :: notes(NOTES_LENGTH(n), count), iwork(*), worst
  integer :: i

  do i = 1, count
    call xREDUCE_GIVEN(n, slots == 4, options, stored, a(:, which(1, i)), n, e(:, which(2, i)), n, &
                       iwork, NO_SIDE, form(:, :, :, i), notes(:, i), work, iwork, lwork)
  end do
  worst = max(TRUSTED, maxval(notes(OUTCOME, :)))
end subroutine
