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

#define SYSTEM N, M, KIND, A, E, B
#define RICCATI SYSTEM, Q, R, S

/* Bits of KIND. */
#define IN_DISCRETE_TIME 1
#define WITH_E 2                /* otherwise E is I, and is not referenced */
#define WITH_S 4                /* otherwise the user's S is not referenced */
#define WITH_BALANCING 8
#define ANTISTABLE 16           /* the poles are wanted outside the stable region */
#define TAKE_HERMITIAN_PARTS 32 /* of Q and R, without a look */

#define SAMPLED (IAND(KIND,IN_DISCRETE_TIME).NE.0)
#define HAS_E (IAND(KIND,WITH_E).NE.0)

/* The status has the bits of record.h.  UNSTABLE says that no solution was found,
   SINGULAR that E or R is, as AT_PAIR tells, and SUSPECT that a pole of the
   solution lies on the boundary, to rounding. */
#define SINGULAR_E 1
#define SINGULAR_R 2

/* The closed loop as xCLOSE_LOOP keeps it for the Lyapunov solver: see equation.h. */
#define LOOP EQ, KNOWN, AK, FORM, NOTES, WORK, IWORK
