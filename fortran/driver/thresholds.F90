! The numbers that decide whether a solution is refined, tried again, doubted or refused.
! Errors, condition and spread are those of the type outcome.
module x_thresholds
  use x_types, only: dp
  implicit none

  ! ---- Accepting a solution without refinement ----

  ! A solve errs by at most about eps * condition * spread. Up to this product of condition and
  ! spread, that is a tenth of the promised 1e-10.
  real(dp), parameter :: HARMLESS = 2.0_dp**HARMLESS_GROWTH

  ! If no entry of the data is small, a reduction does no more harm than their rounding has done,
  ! whatever the condition. That argument is used from this order on, since below it refinement is
  ! cheap. It needs a small spread, and growth >= condition / DENSE_SHORTFALL.
  integer, parameter :: DENSE_FROM = 128
  real(dp), parameter :: DENSE_SPREAD = 256, DENSE_SHORTFALL = 64

  ! A matrix is dense if this share of each row and column exceeds a part of the root mean square.
  ! With half of it zero, a matrix can keep its eigenvalues imaginary however it is rounded.
  real(dp), parameter :: DENSE_SHARE = 0.625_dp, DENSE_ENTRY = 1 / 16.0_dp

  ! Modal blocks leave a small backward error if the product of their two skews is at most this.
  real(dp), parameter :: NEARLY_NORMAL = 16

  ! ---- Refining ----

  ! The errors that refinement aims at. The first is the default, and the largest error of a trusted
  ! solution; it is far below the promise, since an estimate can be 20 times too low. The second
  ! implies a small backward error, and the third, for refine=True, nearly correct rounding.
  real(dp), parameter :: ACCURATE = 2.0_dp**(-39), BACKWARD_GOAL = 2.0_dp**(-47), EXACT = EPS / 8

  ! A step multiplies the error by at most STEP_ERROR * condition * spread.
  real(dp), parameter :: STEP_ERROR = 16 * EPS

  ! With half the products, a residual is this much more accurate than in working precision. That
  ! is often enough for a first step, which makes a refined solve up to 1.4 times as fast.
  real(dp), parameter :: ROUGH_RESIDUAL = 2.0_dp**(-18)

  ! Refinement goes on while each correction is this fraction of the one before, or less. At that
  ! rate, so many steps gain all digits.
  real(dp), parameter :: PROGRESS = 0.25_dp
  integer, parameter :: MOST_STEPS = 30

  ! An error above the first leaves fewer than two digits, and one above the second none.
  real(dp), parameter :: TWO_DIGITS = 2.0_dp**(-6), NO_DIGIT = 0.125_dp

  ! A residual in twice the working precision cannot resolve entries that are this much smaller
  ! than the others.
  real(dp), parameter :: OUT_OF_REACH = 2.0_dp**110

  ! An error is accepted if it is within this factor of the change that moving the data by an ulp
  ! causes. The promise allows 1000.
  real(dp), parameter :: ABOVE_INHERENT = 16

  ! Refinement leaves the noise in a zero at least this far below the largest entry. Such entries
  ! are zeros if, without them, each equation holds this much better than to an ulp.
  real(dp), parameter :: NOISE_IN_ZEROS = 2.0_dp**(-84), FAR_BETTER = 2.0_dp**20

  ! A factor is corrected from a solution with the first error, which restores its singular values
  ! down to the square root of that. With more than the second, that would be of no use.
  real(dp), parameter :: FACTOR_GOAL = 2.0_dp**(-84), USEFUL_ERROR = 2.0_dp**(-12)

  ! ---- Singularity ----

  ! From this condition on, an equation may be singular to working precision.
  real(dp), parameter :: SUSPECT_CONDITION = 2.0_dp**SUSPECT_GROWTH

  ! How often the data are moved to measure the harm. One move in twenty happens to do little.
  integer, parameter :: DRAWS = 3

  ! Refinement must shrink a random error by this factor, in at most so many steps. The part of
  ! that error in a null space would have to be a millionth of the usual to pass.
  real(dp), parameter :: CLEARED = 2.0_dp**(-30)
  integer, parameter :: STEPS_TO_CLEAR = 12

  ! ---- Trying again ----

  ! From this spread on, a reduction in the scaling of the solution can do better.
  real(dp), parameter :: WORTH_RESCALING = 256

  ! Elimination takes at most so many unknowns: 8 MiB, and the work of a Schur form of order 370.
  integer, parameter :: MOST_ELIMINATED = 1024, MOST_ELIMINATIONS = 4

contains

  ! A large eigenvalue errs by about sqrt(order) ulps. In a pivot that cancels, that does not
  ! average out as the rounding of the data does. So beyond this even dense data are refined.
  pure real(dp) function harmless_cancellation(order)
    integer, intent(in) :: order
    harmless_cancellation = scale(2 * HARMLESS, -EXPONENT_OF(dble(order)) / 2)
  end function

  ! The promised normwise backward error. Its estimate may be too low, so refinement starts at a
  ! third of this.
  pure real(dp) function backward_promise(order)
    integer, intent(in) :: order
    backward_promise = 4.8e-14_dp * sqrt(max(1.0_dp, order / 300.0_dp))
  end function

end module
