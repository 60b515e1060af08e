! c := op(a) op(b)  for `count` products, where opa and opb count 0, 1, 2 for 'N', 'T', 'C'. A
! factor whose step is 0 is shared. Python multiplies here, not in NumPy, because the threads of two
! BLAS libraries that take turns slow each other down.
subroutine xMULTIPLY_STACK(opa, opb, m, n, k, count, a, stepa, b, stepb, c)
  implicit none
  integer, intent(in) :: opa, opb, m, n, k, count, stepa, stepb
  SCALAR, intent(in) :: a(m, k, 0:*), b(k, n, 0:*)
  SCALAR, intent(out) :: c(m, n, 0:*)
  character, parameter :: OP(0:2) = ['N', 'T', 'C']
  integer :: i

  do i = 0, count - 1
    call xGEMM(OP(opa), OP(opb), m, n, k, ONE, a(:, :, i * stepa), merge(m, k, opa == 0), &
               b(:, :, i * stepb), merge(k, n, opb == 0), ZERO, c(:, :, i), m)
  end do
end subroutine
