! Reads cases for x_verdict, and prints the answer to each. A case is a namelist such as
!
!     &case now%error=1e-3, best%status=7, refine=1 /
!
! and its answer is judge(now, eq) and better(now, best).
program verdicts
  use x_verdict
  implicit none
  type(equation) :: eq
  type(outcome) :: now, best
  integer :: task, refine, order, failed
  namelist /case/ now, best, task, refine, order

  do
    now = outcome()
    best = outcome()
    task = GENERAL_SOLUTION
    refine = AS_NEEDED
    order = 10
    read (*, nml=case, iostat=failed)
    if (failed /= 0) exit
    eq%task = task
    eq%refine = refine
    eq%m = order
    eq%n = 1
    print *, judge(now, eq), better(now, best)
  end do
end program
