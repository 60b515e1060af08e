/* Every number that decides how an equation is solved, and whether its
   solution is trusted.  Those that are integers are exponents of two, unless
   they count something.

   An error is measured entry by entry against the size that the solution has
   there: sqrt( X(i,i) X(j,j) ) if X is definite.  The SPREAD of a solution is
   the ratio of the largest of these sizes to the smallest, in the units in
   which the coefficients were reduced. */

/* ---- Accepting a solution as it is ---- */

/* A solve errs by at most about 2**(-53) times condition times spread.  Up to
   this product, that is a tenth of the promised 1e-10. */
#define HARMLESS 16

/* A large eigenvalue errs by about sqrt( N ) ulps, and in a pivot that cancels
   that does not average out, as the rounding of the data does.  So beyond this
   cancellation a solution is refined, even if the data are dense. */
#define HARMLESS_CANCELLATION(N) (HARMLESS+1-EXPONENT_OF(DBLE(N))/2)

/* Up to this order, elimination on the Kronecker system is faster than a Schur
   form by more than 1.3.  Its error is estimated from one vector, which may
   fall short, so the limit is a hundredth of the promise. */
#define DIRECT_ORDER 6
#define DIRECT_ERROR 40
#define MOST_UNKNOWNS (DIRECT_ORDER*(DIRECT_ORDER+1)/2)

/* Where no entry is small, a reduction does no more harm than the rounding of
   the data has done, whatever the condition.  That argument is used from this
   order on; below it, measuring the error costs little.  It needs a modest
   spread, and a solution that has grown nearly as much as any could.  And a
   share of each row and column must be within a factor of the root mean square:
   with half of it zero, a matrix can keep its eigenvalues imaginary however it
   is rounded. */
#define DENSE_FROM 128
#define DENSE_SPREAD 8
#define DENSE_GROWTH 6
#define DENSE_ENTRY 4
#define DENSE_SHARE 0.625D0

/* The normwise backward error that is promised, 5e-14 up to order 300, and
   the third of it that an estimate from random vectors must meet.  With this
   many vectors, the chance that it is three times too low is below 1e-5. */
#define BACKWARD_PROMISE(N) (3*BACKWARD_LIMIT(N))
#define BACKWARD_LIMIT(N) (1.6D-14*SQRT(MAX(1.0D0,(N)/300.0D0)))
#define PROBES 16

/* ---- Refining ---- */

/* The errors that refinement aims at: an order below the promise; one that
   implies BACKWARD_LIMIT; and one that leaves X correctly rounded, nearly. */
#define ACCURATE 37
#define SOUND 47
#define EXACT 55

/* A refinement that was asked for, and stalls short of EXACT, is no cause for
   alarm if it has come within the promised 4 eps of the largest entry. */
#define NEARLY_EXACT 52

/* A step multiplies the error by at most 2**(-53) times condition times
   spread, and by this constant of the rounding errors. */
#define STEP_CONSTANT 5

/* Half the products give a dense residual this many bits beyond the working precision, at
   any order.  That will do for a first step, if its noise stays below the goal.  It makes a
   refined solve with a kept reduction 1.3 to 1.4 times as fast in discrete time. */
#define SLICE_BITS 18

/* A correction must be this much smaller than the one before.  Then so many
   steps are enough to gain all digits. */
#define CONTRACTION 2
#define MOST_STEPS 30

/* Entries that shrink by this much, and are still rounding errors, are zeros
   or beyond the reach of a residual in twice the working precision. */
#define DEEPEST 110

/* Refinement leaves the noise in a zero at least this far below the largest entry.
   Such entries are zeros if each equation then holds so much better than to an ulp. */
#define NOISE_DEPTH 84
#define FAR_BETTER 20

/* An error is also accepted if it is within this factor of the harm that moving
   the data by an ulp does; the promise allows 1000.  That happens where a row of
   X is zero by cancellation, and where refinement stalls at the rounding of its
   residuals.  The harm is believed where it exceeds three samples of the noise by
   a factor.  Noise alone does so with a chance of one in that factor cubed, and each
   of N entries has that chance. */
#define ABOVE_INHERENT 4
#define ABOVE_NOISE(N) (3+EXPONENT_OF(DBLE(N))/2)

/* A factor is mended from a solution refined to this depth, which restores its
   singular values down to the square root of that.  A factor with a larger
   error than MENDABLE has no small singular values worth keeping. */
#define FACTOR_DEPTH 84
#define MENDABLE 6

/* ---- Singularity ---- */

/* From this condition on an equation may be singular to working precision.
   The margin to 2**53 covers rounding errors that grow with the order, and
   an unlucky random right side. */
#define SUSPECT_GROWTH 33

/* It is called so if a solve, with the data moved by an ulp, keeps fewer bits
   than this: two digits.  One move in twenty is lucky, so there are several. */
#define FEWEST_BITS 6
#define DRAWS 3

/* A reduction in poor units can keep over 20 bits of a singular equation.  So one that keeps
   fewer than these must shrink a random error by as many, in so many steps of refinement.
   The part of that error in a null space would have to be a millionth of the usual. */
#define CLEAR_BITS 30
#define STEPS_TO_CLEAR 12

/* ---- Reducing again ---- */

/* The units of the solution are worth a new reduction from this spread on.
   Each one resolves some 150 more bits of a decaying solution, so that a few
   cover the range of the numbers. */
#define WORTH_NEW_UNITS 8
#define MOST_NEW_UNITS 8

/* Elimination is the last resort for at most so many unknowns.  A round then takes
   8 MiB, and the operations of a Schur form of order 370. */
#define MOST_ELIMINATED 1024
#define MOST_ELIMINATIONS 4

/* ---- Choosing a reduction ---- */

/* Balancing starts if sums that should agree differ by more than these factors,
   which random matrices seldom do, and if the entries themselves do. */
#define DENSE_MISMATCH 8.0D0
#define SPARSE_MISMATCH 2.0D0
#define ONE_SIZE 8.0D0

/* Balancing leaves sums alone that agree within a factor, and for a matrix it
   ends when a sweep has found no more than one mismatch of about four.  What
   remains is a slow drift along a band.  That takes O(n^2) sweeps to even out,
   and is as often convection, which is better left, as it is units.  Where that
   fails, thorough balancing allows for mismatches that add up along a band. */
#define SETTLED(N,THOROUGH) (1+MERGE(MIN(0.1D0,MAX(0.005D0,4.0D0/(N)**2)),0.2D0,THOROUGH))
#define LEAST_MISMATCH 0.2D0
#define MOST_SWEEPS(N) (60+4000000/((N)*(N)+1000))

/* If a matrix of a pencil has a row or column of zeros, the unit of time is
   adjusted in so many sweeps only.  That matrix may have too few entries to
   carry its share, and the scales would run off. */
#define SWEEPS_FOR_TIME 20

/* The units of the right side are tried if they differ this much from row to
   row, which a random right side seldom does, but not so much that they could
   push a coefficient out of range. */
#define UNITS_MATTER 6
#define UNITS_TOO_WIDE 200

/* Entries that match to this tolerance, against their own size and that of
   their row and column, count as Hermitian: those of a coefficient, and
   those of a right side, which may come from a longer computation. */
#define HERMITIAN_COEFFICIENT (8*EPS)
#define HERMITIAN_RIGHT_SIDE (32*EPS)

/* Rows that differ this much in size are sorted, the largest first: only in
   that order does the QR iteration keep the small eigenvalues. */
#define GRADED 16

/* Leaving the larger coefficient of a Sylvester equation, of order M, in
   Hessenberg form saves its QR iteration, and pays for that column by column.
   With orders as 4 to 1, that is 1.5 to 2.2 times as fast as two Schur forms
   for M from 16 to 400, and as fast at 1000.  At order 2000 that
   takes orders as about 10 to 1. */
#define LOPSIDED_RATIO MERGE(4,12,M.LT.1800)
#define LOPSIDED_FROM 8

/* A coefficient of order K that has that form already is left so beside one of order L.
   That is 1.2 to 4 times as fast for L = K / 2, and as fast for L = 2 K, where it still
   spares a companion matrix the steps of refinement that a rotation would cause. */
#define WORTH_LEAVING(K,L) ((K).GE.5.AND.(L).LE.MIN(2*(K),128))

/* A semidefinite matrix is replaced by a factor of low rank if no entry changes by more than
   this part of sqrt( X(i,i) X(j,j) ), about the rounding error of the products that it saves.
   After so many columns, the remainder must shrink fast enough to get there in time. */
#define LOW_RANK_ERROR(N) (2*SQRT(DBLE(N))*EPS)
#define RANK_ON_TRIAL 32

/* The GROWTH of a quotient X of two matrices is |X| |divisor| / |dividend|, in
   Frobenius norms over sqrt( N ).  Up to MODEST_GROWTH its Schur vectors leave
   about the backward error of the QZ algorithm.  Beyond CORRECTABLE_GROWTH
   the correction that they need is often larger than LARGEST_TURN. */
#define MODEST_GROWTH 10.0D0
#define CORRECTABLE_GROWTH 2.0D0**12

/* DGLP and DGLPHM do not refine, and leave a quotient for the QZ algorithm above this
   condition.  Both are backward stable, but QZ keeps the small eigenvalues of a nearly
   triangular pencil, and then gains up to seven digits on Penzl's example. */
#define UNREFINED_CONDITION 20

/* A quotient with a larger norm might overflow on its way to the Schur form. */
#define LARGEST_QUOTIENT 2.0D0**900

/* What may be dropped below a generalized Schur form, against the matrix:
   NEGLIGIBLE_PART in the Frobenius norm, or sqrt( N ) times that in the 2-norm.
   Except after a division by E or A with modest growth, the second test also
   asks for sqrt( N ) times ERROR_OF_QZ in the Frobenius norm.  The QZ algorithm
   leaves 1.3 to 3.8 eps there. */
#define NEGLIGIBLE_PART (12*EPS)
#define ERROR_OF_QZ (1.5D0*EPS)

/* From this order on the QZ algorithm is slow enough to pay for a search among
   six quotients, and for a correction.  Random vectors tell their growth, and
   this many seldom make it three times too low. */
#define SEARCH_FROM 49
#define GROWTH_PROBES 4

/* The divisors, in the order in which they are tried.  The last is A - sigma E
   with sigma = POLE |A| / |E|: both terms then have weight, and no pencil that
   is stable in continuous time has the eigenvalue sigma. */
#define NO_DIVISOR 0
#define BY_E 1
#define BY_A 2
#define BY_COMBINATION 3
#define POLE 1.25D0

/* If the divisor E gives this growth, an eigenvalue is likely to look infinite.
   That takes the QZ algorithm, so a corrected quotient would be thrown away. */
#define SINGULAR_GROWTH 2.0D0**(SUSPECT_GROWTH-2)

/* A correction turns the bases by I + K + K**2 / 2.  Up to a Frobenius norm of
   LARGEST_TURN that is unitary to 16 eps, and up to LINEAR_TURN so is I + K.
   Newton's method needs few steps if it converges at all. */
#define LARGEST_TURN 2.0D0**(-11)
#define LINEAR_TURN 2.0D0**(-24)
#define MOST_TURNS 3

/* The two triangular unknowns of a correction share one array.  Its tiles have
   about this order, and spill over both diagonals, which are kept this many
   columns apart.  Below the order SEARCH_FROM the array holds two squares. */
#define LOWER_TILE_ORDER 32
#define APART MAX(2*LOWER_TILE_ORDER+2,SEARCH_FROM)

/* ---- Riccati equations ---- */

/* Doubling ends at a step this small, whose successor would be its square.  So
   many steps are enough unless a pole is within 1e-10 of the boundary. */
#define DOUBLED 20
#define MOST_DOUBLINGS 40

/* Newton's method ends after a correction within ACCURATE, or within one of these if
   the user wants all digits, or no refinement.  It must also have left the closed loop
   STEADY, since X can be far larger than the part of it that the inputs see.  Next to
   the boundary a step only halves the error, so there is one for each bit, unless so
   many in a row are no gain. */
#define STEADY 8
#define ALL_DIGITS 50
#define UNREFINED 20
#define MOST_NEWTON_STEPS 60
#define IDLE_STEPS 4

/* The steps that refine a gain, for a residual. */
#define MOST_GAIN_STEPS 8

/* From this step on, the Lyapunov solver checks and refines each correction. */
#define CHECKED_FROM 3

/* The GAP is the distance of the nearest pole from the boundary.  The closed loop
   is reduced again once it has moved by the first part of its size, or by the
   second of the gap. */
#define STALE_LOOP 36
#define STALE_GAP 16

/* A gap below this part of the size of the poles may be the work of rounding,
   which scatters a fourfold eigenvalue an eighth as far.  It is, if it changes by a
   quarter when the data move by up to so many ulps. */
#define NARROW_GAP 10
#define MARGINAL_ULPS 100

/* A solution that Newton's method has not confirmed must have a SMALL_RESIDUAL
   against the terms of the equation.  With a pole on the boundary that is not
   enough: where no solution exists, rounding leaves one of size 1 / eps.  So X then
   counts as no larger than LARGEST_LIMIT, in the balanced units. */
#define SMALL_RESIDUAL 38
#define LARGEST_LIMIT 12

/* Adding this part of its size to Q moves poles off the boundary, far enough for
   the QZ algorithm to tell their sides.  If they are still too close to be
   swapped, its square root is tried. */
#define NUDGE 26
