! The two decisions of the driver: how far a solution is trusted, and which of two is kept.
!
! The statuses are ordered from the best to the worst. Up to UNDERFLOWED a solution is as accurate
! as it can be. Above that it is doubtful, and from FAILED on it is not returned.
module x_verdict
  use x_types
  use x_thresholds
  implicit none

contains

  ! The status that the measurements call for. The first line that holds decides.
  pure integer function judge(now, eq) result(status)
    type(outcome), intent(in) :: now
    type(equation), intent(in) :: eq
    logical :: measured, inaccurate

    measured = eq%refine == AS_NEEDED .or. eq%refine == ALWAYS
    inaccurate = measured .and. now%error > ACCURATE .and. .not. now%undetermined

    if (now%status >= FAILED) then
      status = now%status
    else if (measured .and. now%steps > 1 .and. now%normwise_error > NO_DIGIT) then
      status = NO_DIGITS
    else if (.not. now%regular) then
      status = NEARLY_SINGULAR
    else if (now%normwise_error > EPS .and. &
             (inaccurate .or. (eq%refine == ALWAYS .and. now%error > EPS))) then
      status = INACCURATE
    else if (now%backward_error > backward_promise(max(eq%m, eq%n))) then
      status = LARGE_RESIDUAL
    else if (inaccurate .or. (measured .and. is_unconfirmed(now, eq))) then
      status = SMALL_ENTRIES
    else
      status = now%status
    end if
  end function

  ! Whether refinement alone has found the small entries of a general X, where they lie too deep
  ! for its residuals. It can then converge to wrong values. Elimination has no rotations that
  ! would mix those entries with the large ones.
  pure logical function is_unconfirmed(now, eq)
    type(outcome), intent(in) :: now
    type(equation), intent(in) :: eq

    is_unconfirmed = .not. is_hermitian(eq) .and. now%first_error > TWO_DIGITS .and. &
                     now%condition * now%spread > OUT_OF_REACH .and. now%method /= BY_KRONECKER
  end function

  ! Whether the outcome of a later attempt replaces the best so far.
  pure logical function better(now, best)
    type(outcome), intent(in) :: now, best

    if (now%status == NO_MEMORY .or. (is_provisional(best) .and. now%method == BY_SCHUR)) then
      better = .true.
    else if (best%status >= FAILED) then
      ! A failure yields only to a solution that has passed the test of regularity.
      better = now%status < NEARLY_SINGULAR
    else if (now%status <= UNDERFLOWED .or. now%status >= FAILED) then
      better = now%status < best%status
    else if (distance(now) /= distance(best)) then
      better = distance(now) < distance(best)
    else
      ! A new scaling that leaves the smallest entries without a digit has still resolved others.
      better = now%status < best%status .or. (now%regular .and. now%method == BY_RESCALED_SCHUR)
    end if
  end function

  ! A Hessenberg form shows no eigenvalues, so a Schur form has the last word on singularity.
  pure logical function is_provisional(best)
    type(outcome), intent(in) :: best

    is_provisional = best%status == NOT_REDUCED .or. &
                     (best%method == BY_HESSENBERG .and. best%status >= NEARLY_SINGULAR)
  end function

  ! How far a doubtful solution may be from the true one. All without two digits rank alike.
  pure real(dp) function distance(now)
    type(outcome), intent(in) :: now

    distance = min(TWO_DIGITS, max(now%error, now%backward_error, EXACT))
    if (.not. now%regular) distance = distance / TWO_DIGITS
  end function

end module
