/* A Riccati equation of order N with M inputs, which python/mateq/_base/codes.py
   mirrors.  With the gain K = inv( R~ ) L it is

       A' X E + E' X A - L' K + Q = 0,   L = B' X E + S',   R~ = R,

   or, if SAMPLED,

       A' X A - E' X E - L' K + Q = 0,   L = B' X A + S',   R~ = R + B' X B.

   The closed loop is the pencil (A - B K, E).  The arrays are the core's own
   copies, in its own UNITS.  These are 2 N + M exponents, for the rows of A, for
   the states and for the inputs:

       A = Dl A0 Dx,   B = Dl B0 Du,   Q = Dx Q0 Dx,   R = Du R0 Du,
       X0 = Dl X Dl,   K0 = Du K inv( Dx ). */

#include "codes.h"
#define SYSTEM N, M, KIND, A, E, B
#define RICCATI SYSTEM, Q, R, S

#define SAMPLED (IAND(KIND,IN_DISCRETE_TIME).NE.0)
#define HAS_E (IAND(KIND,WITH_E).NE.0)

/* The status has the bits of reduction.h.  UNSTABLE says that no solution was found,
   SINGULAR that E or R is, as AT_PAIR tells, and SUSPECT that a pole of the
   solution lies on the boundary, to rounding. */

/* The closed loop as xCLOSE_LOOP keeps it for the Lyapunov solver: see equation.h. */
#define LOOP EQ, KNOWN, AK, FORM, NOTES, WORK, IWORK
#define ACCURATE 37
#define SOUND 47
#define CONTRACTION 2
#define FEWEST_BITS 6
#define WORTH_NEW_UNITS 8
#define SUSPECT NEARLY_SINGULAR
#define AT_PAIR AT_FIRST
#define EQ_LENGTH DESCRIPTION_LENGTH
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
