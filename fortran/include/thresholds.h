/* The numbers that choose a method in the fixed-form layers.  Those that decide whether
   a solution is trusted are in driver/thresholds.F90.  An integer is an exponent of
   two, unless it counts something. */

/* Up to the first condition, a solve is accurate enough as it is.  From the second on, an
   equation may be singular to working precision.  The margin to 2**53 covers rounding
   errors that grow with the order, and an unlucky random right side. */
#define HARMLESS_GROWTH 16
#define SUSPECT_GROWTH 33

/* Up to this order, elimination on the Kronecker system is faster than a Schur
   form by more than 1.3.  Its error is estimated from one vector, which may
   fall short, so the limit is a hundredth of the promise. */
#define DIRECT_ORDER 6
#define DIRECT_ERROR 40
#define MOST_UNKNOWNS (DIRECT_ORDER*(DIRECT_ORDER+1)/2)

/* ---- Choosing a reduction ---- */

/* Balancing starts if sums that should agree differ by more than these factors,
   which random matrices seldom do, and if the entries themselves do. */
#define DENSE_MISMATCH 8.0D0
#define SPARSE_MISMATCH 2.0D0
#define ONE_SIZE 8.0D0

/* Balancing leaves sums alone that agree within a factor, and for a matrix it
   ends when a sweep has found no more than one mismatch of about four.  What
   remains is a slow drift along a band.  That takes O(n^2) sweeps to even out, and comes as
   often from convection, which is better left alone, as from poor scaling.  If the solution is
   then inaccurate, thorough balancing allows for mismatches that add up along a band. */
#define SETTLED(N,THOROUGH) (1+MERGE(MIN(0.1D0,MAX(0.005D0,4.0D0/(N)**2)),0.2D0,THOROUGH))
#define LEAST_MISMATCH 0.2D0
#define MOST_SWEEPS(N) (60+4000000/((N)*(N)+1000))

/* If a matrix of a pencil has a row or column of zeros, the unit of time is
   adjusted in so many sweeps only.  That matrix may have too few entries to
   carry its share, and the scales would run off. */
#define SWEEPS_FOR_TIME 20

/* The scaling of the right side is tried if it differs this much from row to
   row, which a random right side seldom does, but not so much that it could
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

/* A Hessenberg coefficient of a Sylvester equation, of order K, is left so beside one of order L.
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
#define UNREFINED_CONDITION 2.0D0**20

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
