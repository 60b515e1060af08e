! The Riccati differential equation over an interval on which its coefficients are constant. In the
! time that is left until the end, it is  dX/dt = Q + A' X + X A - X G X,  where A, G and Q are
!
!     A - B inv(R) S',    B inv(R) B',    Q - S inv(R) S'.
!
! Its map over a short time is doubled until it covers the interval. Doubling stops early if it
! would lose digits, or if X may escape to infinity. The rest is then crossed in parts. For each,
! the equation is written for the change of X, so that A is the closed loop, and Q the slope of X.
module x_interval
  use x_types
  use x_arithmetic
  use x_riccati_map
  use x_recursion, only: stage
  use x_exponential
  use x_escape
  implicit none
  private
  public :: flow, allocate_flow, start_flow, cross, find_gain_at

  ! Doubling stops once a mode has grown by this factor, or a diagonal entry of X has fallen by it.
  real(dp), parameter :: MOST_CHANGE = 16

  ! Before an escape, the parts shrink without end. This is the shortest, against the time so far.
  real(dp), parameter :: SHORTEST = 2.0_dp**(-36)
  integer, parameter :: MOST_PARTS = 4096

  ! The maps of an equation over the time that is `covered`. If G is indefinite, the second and the
  ! third are those for its positive and its negative part.
  type :: maps
    type(riccati_map) :: of(3)
    real(dp) :: asked = -1, covered = 0
    logical :: has_fallen = .false.  ! that is why doubling has stopped
  end type

  type :: flow
    type(riccati_map) :: rates             ! A, G and Q in place of F, G and H
    SCALAR, allocatable :: gains(:, :, :, :)  ! inv(R) B' and inv(R) S'
    SCALAR, allocatable :: parts_of_g(:, :, :), spare(:, :)
    integer :: signs(3) = 0                ! of the G of each map; zero if it needs no test
    integer :: count = 1                   ! of the maps
    type(maps) :: whole, part              ! for X, and for its change
  end type

contains

  subroutine allocate_flow(fl, now, status)
    type(flow), intent(out) :: fl
    type(stage), intent(in) :: now
    integer, intent(out) :: status

    allocate (fl%rates%f, fl%rates%g, fl%rates%h, mold=now%a, stat=status)
    if (status == 0) allocate (fl%gains, mold=now%k, stat=status)
    if (status == 0) allocate (fl%parts_of_g(size(now%a, 1), size(now%a, 1), 2), &
                               fl%spare(size(now%r, 1), size(now%r, 1) + 2), stat=status)
    if (lacks_memory(status)) return
  end subroutine

  ! Takes new coefficients. The status is TRUSTED, NO_MEMORY, NOT_REDUCED, or SINGULAR if R is.
  subroutine start_flow(fl, now, status, ar)
    type(flow), intent(inout) :: fl
    type(stage), intent(inout) :: now
    integer, intent(out) :: status
    type(arithmetic), intent(inout) :: ar

    status = SINGULAR
    if (.not. xINVERT(size(now%r, 1), now%r, now%small, fl%spare, ar%integers)) return
    call take(fl%gains(:, :, :, 1), ADJOINT_OF_IT, now%b)
    call take(fl%gains(:, :, :, 2), ADJOINT_OF_IT, now%s)
    now%small(:, :, :) = now%r
    call perturb(now%small, ar)
    call left_divide(now%small, fl%gains, status, ar)
    if (status /= TRUSTED) return
    call multiply(fl%rates%g, 'NN', now%b, fl%gains(:, :, :, 1), ar)
    fl%rates%f(:, :, :) = now%a
    fl%rates%h(:, :, :) = now%q
    if (now%has_s) then
      now%k(:, :, :, 1) = -fl%gains(:, :, :, 2)
      call add_multiplied(fl%rates%f, 'NN', now%b, now%k(:, :, :, 1), ar)
      call add_multiplied(fl%rates%h, 'NN', now%s, now%k(:, :, :, 1), ar)
    end if
    fl%whole%asked = -1
    fl%signs = [sign_of_definite(now%r(:, :, 1), now%small(:, :, 1)), 1, -1]
    fl%count = merge(3, 1, fl%signs(1) == 0)
    if (fl%count == 3) call split_by_sign(fl%rates%g(:, :, 1), fl%parts_of_g, status)
  end subroutine

  ! now%k := the gain that belongs to x.
  subroutine find_gain_at(fl, now, x, ar)
    type(flow), intent(in) :: fl
    type(stage), intent(inout) :: now
    SCALAR, intent(in), contiguous :: x(:, :, :)
    type(arithmetic), intent(inout) :: ar

    now%k(:, :, :, 1) = fl%gains(:, :, :, 2)
    call add_multiplied(now%k(:, :, :, 1), 'NN', fl%gains(:, :, :, 1), x, ar)
  end subroutine

  ! Takes x across an interval of this length. The status is TRUSTED, NO_MEMORY, OVERFLOWED,
  ! UNSTABLE if X escapes after the time that has `passed`, or NOT_REDUCED for too many parts.
  subroutine cross(fl, length, x, w, passed, status, ar)
    type(flow), intent(inout) :: fl
    real(dp), intent(in) :: length
    SCALAR, intent(inout), contiguous :: x(:, :, :)
    SCALAR, intent(out), contiguous :: w(:, :, :, :)
    real(dp), intent(out) :: passed
    integer, intent(out) :: status
    type(arithmetic), intent(inout) :: ar
    real(dp) :: left
    integer :: k

    passed = 0
    status = TRUSTED
    if (length == 0) return
    if (length /= fl%whole%asked) call find_maps(fl, fl%whole, length, w, status, ar)
    if (status /= TRUSTED) return
    if (all_stay_finite(fl, fl%whole, w, ar, x)) then
      w(:, :, :, 2) = x
      call apply_map(fl%whole%of(1), x, w, status, ar)
      if (status == TRUSTED) passed = fl%whole%covered
      if (status == SINGULAR) x = w(:, :, :, 2)
      if (status == NO_MEMORY) return
    end if

    left = length - passed
    do k = 1, MOST_PARTS
      if (left == 0) return
      call perturb(x, ar)
      call find_maps(fl, fl%part, left, w, status, ar, x)
      if (status /= TRUSTED) return
      call add_multiple(x, 1.0_dp, fl%part%of(1)%h, ar)
      left = left - fl%part%covered
      passed = passed + fl%part%covered
      if (left > 0 .and. fl%part%covered < SHORTEST * passed .and. .not. fl%part%has_fallen) then
        status = UNSTABLE
        return
      end if
    end do
    status = NOT_REDUCED
  end subroutine

  ! The maps over as much of this length as doubling covers: for X, or for its change from a base.
  subroutine find_maps(fl, found, length, w, status, ar, base)
    type(flow), intent(in) :: fl
    type(maps), intent(inout) :: found
    real(dp), intent(in) :: length
    SCALAR, intent(out), contiguous :: w(:, :, :, :)
    integer, intent(out) :: status
    type(arithmetic), intent(inout) :: ar
    SCALAR, intent(in), contiguous, optional :: base(:, :, :)
    real(dp) :: speeds(size(found%of))
    logical :: grown(size(found%of))
    integer :: k, doublings

    call set_rates(fl, found, w, status, ar, base)
    if (status /= TRUSTED) return
    do k = 1, fl%count
      speeds(k) = speed_of(found%of(k))
    end do
    doublings = doublings_for(length, maxval(speeds(:fl%count)), size(w, 1), ar)
    if (doublings < 0) status = OVERFLOWED
    found%asked = length
    found%covered = scale(length, -doublings)
    do k = 1, fl%count
      if (status == TRUSTED) call short_map(found%covered, found%of(k), status, ar)
    end do

    do while (status == TRUSTED .and. found%covered < length)
      if (all(found%of(1)%f == ZERO)) found%covered = length
      found%has_fallen = .false.
      if (present(base)) found%has_fallen = has_fallen(base(:, :, 1), found%of(1)%h(:, :, 1))
      if (found%covered == length .or. found%has_fallen) exit
      do k = 1, fl%count
        grown(k) = has_grown(found%of(k)%f(:, :, 1))
      end do
      if (any(grown(:fl%count))) exit
      if (.not. all_stay_finite(fl, found, w, ar)) exit
      ! The map of X comes last, so that it is still whole if a doubling fails.
      do k = fl%count, 1, -1
        if (status == TRUSTED) call double_h(found%of(k), w, status, ar)
        if (status == TRUSTED) call double_f_and_g(found%of(k), w, ar)
        call perturb(found%of(k)%f, ar)
      end do
      if (status == TRUSTED) found%covered = 2 * found%covered
    end do
    if (status == SINGULAR) status = TRUSTED
  end subroutine

  ! How often a length must be halved for short_map; -1 if the speed is not finite.
  !
  ! Twice the precision needs a shorter start. It also takes at least 4 n steps, which the small
  ! entries at the end of a chain of n states need. A noisy run starts from another time, so that
  ! the error of the approximant shows too.
  pure integer function doublings_for(length, speed, n, ar) result(count)
    real(dp), intent(in) :: length, speed
    integer, intent(in) :: n
    type(arithmetic), intent(in) :: ar

    count = -1
    if (.not. speed < huge(speed)) return
    count = 0
    if (speed > 0) count = exponent(length) + exponent(fraction(length) * speed) + 1
    if (ar%parts == 2) count = max(count + 3, exponent(real(n, dp)) + 2)
    count = max(0, count) + merge(1, 0, ar%noisy)
  end function

  ! Fills the maps with the A, G and Q of their equations. The status is TRUSTED or NO_MEMORY.
  subroutine set_rates(fl, found, w, status, ar, base)
    type(flow), intent(in) :: fl
    type(maps), intent(inout) :: found
    SCALAR, intent(out), contiguous :: w(:, :, :, :)
    integer, intent(out) :: status
    type(arithmetic), intent(inout) :: ar
    SCALAR, intent(in), contiguous, optional :: base(:, :, :)
    integer :: k

    status = TRUSTED
    do k = 1, fl%count
      associate (map => found%of(k), first => found%of(1))
        if (.not. allocated(map%h)) allocate (map%f, map%g, map%h, mold=fl%rates%f, stat=status)
        if (lacks_memory(status)) return
        if (k > 1) then
          map%f(:, :, :) = first%f
          call take(map%g, 0, fl%parts_of_g(:, :, k - 1))
          map%h(:, :, :) = first%h
          cycle
        end if
        map%f(:, :, :) = fl%rates%f
        map%g(:, :, :) = fl%rates%g
        map%h(:, :, :) = fl%rates%h
        if (.not. present(base)) cycle
        w(:, :, :, 1) = -base
        call add_multiplied(map%f, 'NN', map%g, w(:, :, :, 1), ar)
        call add_multiplied(map%h, 'NN', base, map%f, ar)
        call add_hermitian(map%h, 'CN', fl%rates%f, base, ar)
        call drop_unseen(map)
      end associate
    end do
  end subroutine

  ! The change of X stays zero for the states that Q never sees. Their modes must not stop doubling.
  subroutine drop_unseen(rates)
    type(riccati_map), intent(inout) :: rates
    logical :: seen(size(rates%f, 1))
    integer :: j, known

    seen = [(any(rates%h(:, j, 1) /= ZERO), j=1, size(seen))]
    known = -1
    do while (count(seen) > known)
      known = count(seen)
      do j = 1, size(seen)
        if (.not. seen(j)) seen(j) = any(seen .and. rates%f(:, j, 1) /= ZERO)
      end do
    end do
    do j = 1, size(seen)
      if (.not. seen(j)) rates%f(j, :, :) = ZERO
    end do
  end subroutine

  ! Whether the maps can be applied to x. Without one: to their own H, as doubling does.
  logical function all_stay_finite(fl, found, w, ar, x) result(stay)
    type(flow), intent(in) :: fl
    type(maps), intent(in) :: found
    SCALAR, intent(out), contiguous :: w(:, :, :, :)
    type(arithmetic), intent(inout) :: ar
    SCALAR, intent(in), contiguous, optional :: x(:, :, :)
    integer :: k

    stay = .true.
    do k = min(2, fl%count), fl%count
      associate (n => size(w, 1), sign => fl%signs(k), map => found%of(k))
        if (stay .and. present(x)) stay = stays_finite(n, sign, map%g, x, w, ar%integers)
        if (stay .and. .not. present(x)) stay = stays_finite(n, sign, map%g, map%h, w, ar%integers)
      end associate
    end do
  end function

  ! The products f(i, j) f(j, i) do not depend on the units, and leave out the growth along a chain
  ! of integrators, which does no harm.
  pure logical function has_grown(f)
    SCALAR, intent(in) :: f(:, :)
    integer :: j

    has_grown = .false.
    do j = 1, size(f, 1)
      has_grown = has_grown .or. .not. sum(ABS1(f(:, j)) * ABS1(f(j, :))) <= MOST_CHANGE**2
    end do
  end function

  pure logical function has_fallen(base, change)
    SCALAR, intent(in) :: base(:, :), change(:, :)
    integer :: j

    has_fallen = .false.
    do j = 1, size(base, 1)
      if (MOST_CHANGE * ABS1(base(j, j) + change(j, j)) < ABS1(base(j, j))) has_fallen = .true.
    end do
  end function

end module
