! Delayed inputs in discrete time, or for a filter delayed measurements.
!
! A delay of k steps is a chain of states, which gives the closed loop a Jordan block of order k.
! Rounding scatters its poles, and with an unstable plant the equation of a Newton step soon has a
! condition beyond 1 / eps. But a regulator can choose an input k steps early. So the equation is
! solved for the plant without its delays, and k steps of the Riccati recursion put them back.
module x_delays
  use x_types
  use x_twofold
  use x_riccati_equation
  use x_riccati_residual
  implicit none

contains

  ! Finds the `delays` of the inputs, and the states that are `kept` without them. The plant is then
  ! eq%a(kept, kept), with these b(kept, :) and r, and the parts of Q and S that are kept.
  !
  ! An input is late if it drives only states that no other state or input drives. The cost must not
  ! couple those states and inputs to the others.
  subroutine find_delays(eq, delays, kept, b, r)
    type(riccati), intent(in) :: eq
    integer, intent(out) :: delays(eq%m)
    logical, intent(out) :: kept(eq%n)
    SCALAR, intent(out) :: b(eq%n, eq%m), r(eq%m, eq%m)
    logical :: late(eq%m), stores(eq%n)
    SCALAR :: held(eq%n)
    integer :: i, j

    delays = 0
    kept = .true.
    b = eq%b
    r = eq%r
    late = is_discrete(eq) .and. .not. has(eq%kind, WITH_E + ANTISTABLE)
    do
      stores = .false.
      do j = 1, eq%m
        late(j) = late(j) .and. any(b(:, j) /= ZERO) .and. all(eq%s(:, j) == ZERO)
        do i = 1, eq%n
          if (late(j) .and. b(i, j) /= ZERO) late(j) = .not. any(kept .and. eq%a(i, :) /= ZERO)
        end do
        stores = stores .or. (late(j) .and. b(:, j) /= ZERO)
      end do
      if (.not. any(stores) .or. all(stores .eqv. kept)) return
      do j = 1, eq%m
        if (late(j)) cycle
        if (any(late .and. r(:, j) /= ZERO)) return
        if (any(stores .and. (b(:, j) /= ZERO .or. eq%s(:, j) /= ZERO))) return
      end do
      do i = 1, eq%n
        if (stores(i) .and. any(kept .and. .not. stores .and. eq%q(:, i) /= ZERO)) return
      end do

      ! For the late inputs, R := R + B' Q B and B := A B.
      do j = 1, eq%m
        if (.not. late(j)) cycle
        call xGEMM('N', 'N', eq%n, 1, eq%n, ONE, eq%q, eq%n, b(:, j), eq%n, ZERO, held, eq%n)
        call xGEMM('C', 'N', eq%m, 1, eq%n, ONE, b, eq%n, held, eq%n, ONE, r(:, j), eq%m)
      end do
      do j = 1, eq%m
        held = b(:, j)
        if (late(j)) call xGEMM('N', 'N', eq%n, 1, eq%n, ONE, eq%a, eq%n, held, eq%n, ZERO, &
                                b(:, j), eq%n)
      end do
      where (late) delays = delays + 1
      kept = kept .and. .not. stores
    end do
  end subroutine

  ! On entry it%x is the solution for the plant, with zeros for the other states. On exit `it` is
  ! the solution of eq. The status is TRUSTED, NO_MEMORY, SINGULAR or OVERFLOWED.
  subroutine restore_delays(eq, delays, it, status, work)
    type(riccati), intent(inout) :: eq
    integer, intent(in) :: delays(eq%m)
    type(iterate), intent(inout) :: it
    integer, intent(out) :: status
    type(workspace), intent(inout) :: work
    SCALAR, allocatable :: residual(:, :, :), r(:, :)
    integer :: step, j

    allocate (residual(eq%n, eq%n, 2), r(eq%m, eq%m), stat=status)
    if (lacks_memory(status)) return
    r(:, :) = eq%r
    do step = 1, maxval(delays) + 1
      ! An input that arrives after the last step has the gain zero, also if R is singular.
      eq%r(:, :) = r
      do j = 1, eq%m
        if (step > delays(j)) cycle
        eq%r(:, j) = ZERO
        eq%r(j, :) = ZERO
        eq%r(j, j) = ONE
      end do
      call find_gain(eq, it, status, work)
      if (status /= TRUSTED .or. step > maxval(delays)) return
      call find_residual(eq, it, residual, status, work)
      if (status /= TRUSTED) return
      it%x(:, :, 2) = it%x(:, :, 2) + residual(:, :, 2)
      call add(it%x, residual(:, :, 1))
    end do
  end subroutine

end module
