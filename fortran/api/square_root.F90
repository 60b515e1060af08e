! The square-root step of balancing, for the Gramians  Uc Uc'  and  Uo' Uo,  where euc = E Uc and
! k = max(kc, ko). With  Uo E Uc = U S V'  and  S = diag(sigma),
!
!     W = S**(-1/2) U' Uo,    T = Uc V S**(-1/2).
!
! `rank` values exceed the noise: the rounding errors of the product, in a measure that does not
! depend on the units of the states. Only min(most, rank) rows of W and columns of T are set.
! info = -1 if the product overflows, and info > 0 if xSVD fails, whose workspace follows 3 k**2.
subroutine xSQUARE_ROOT(n, kc, ko, k, most, divide, uc, euc, uo, sigma, w, t, noise, rank, work, &
                        lwork, rwork, iwork, info)
  implicit none
  logical, intent(in) :: divide
  integer, intent(in) :: n, kc, ko, k, most, lwork
  SCALAR, intent(in) :: uc(n, kc), euc(n, kc), uo(ko, n)
  SCALAR, intent(out) :: w(most, n), t(n, most), work(k, k, *)
  double precision, intent(out) :: sigma(k), noise, rwork(*)
  integer, intent(out) :: rank, iwork(*), info
  double precision, external :: xLARGEST, xNRM2
  integer :: i, r

  rank = 0
  noise = 0
  info = -1
  if (kc /= ko) work(:, :, 1) = ZERO
  call xGEMM('N', 'N', ko, kc, n, ONE, uo, ko, euc, n, ZERO, work, k)
  if (.not. xLARGEST(k, k, work, k) <= huge(EPS)) return
  if (k <= JACOBI_ORDER) call xJACOBI_SVD(k, work, sigma, work(1, 1, 2), work(1, 1, 3), info)
  if (info /= 0) call xSVD(.true., divide, k, work, sigma, work(1, 1, 2), work(1, 1, 3), &
                           work(1, 1, 4), lwork, rwork, iwork, info)
  if (info /= 0) return

  do i = 1, n
    noise = noise + (EPS * xNRM2(ko, uo(1, i), 1)) * xNRM2(kc, euc(i, 1), n)
  end do
  noise = 4 * sqrt(dble(n)) * noise
  rank = count(sigma(:min(kc, ko)) > noise)
  r = min(most, rank)
  do i = 1, r
    work(:, i, 2) = work(:, i, 2) / sqrt(sigma(i))
    work(i, :, 3) = work(i, :, 3) / sqrt(sigma(i))
  end do
  call xGEMM(ADJOINT, 'N', r, n, ko, ONE, work(1, 1, 2), k, uo, ko, ZERO, w, most)
  call xGEMM('N', ADJOINT, n, r, kc, ONE, uc, n, work(1, 1, 3), k, ZERO, t, n)
end subroutine
