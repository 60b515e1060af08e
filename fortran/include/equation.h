/* An equation as the user gave it, which python/mateq/_base/codes.py mirrors.

   For the left pencil (A, E), of order M, and the right pencil (B, F), of
   order N, it is

       A X F' + sign E X B' = C   or, if discrete,   A X B' + sign E X F' = C,

   or one of the coupled pairs of xSOLVE_COUPLED, with the right sides C and H.
   For a factor the right side is -C C', where C is M x P.  The arrays are the
   user's own, and are only read.  The integers EQ hold the rest. */

#define EQUATION M, N, EQ, A, E, B, F, C, H
#define RECORDS FORML, NOTESL, FORMR, NOTESR

#define AT_TASK 1
#define AT_M 2
#define AT_N 3
#define AT_P 4
#define AT_DISCRETE 5
#define AT_SIGN 6
#define AT_PENCILS 7    /* 1 if there are E and F; otherwise they are I */
#define AT_LYAPUNOV 8   /* 1 if the two pencils, and their records, are one */
#define AT_KEPT 9       /* 1 if the caller brings the records */
#define AT_REFINE 10
#define AT_OPTIONS 11   /* of the left reduction, and then of the right */
#define AT_LWORK 13     /* likewise, from xREDUCE_SPACE */
#define AT_STORED 15    /* how A, E, B, F, C and H are stored, in turn */
#define AT_EXACT 21     /* 1 if C is known to be exactly Hermitian */
#define AT_WORK 22      /* an eighth of the workspace of xWALK */
#define AT_IWORK 23     /* the integer workspace of xWALK_STACK */
#define EQ_LENGTH 23

/* Tasks. */
#define GENERAL_SOLUTION 0
#define HERMITIAN_SOLUTION 1    /* for the Hermitian part of C */
#define INNER_FACTOR 2          /* X = U' U */
#define OUTER_FACTOR 3          /* X = U U' */
#define COUPLED_PAIR 4
#define DUAL_PAIR 5
#define HERMITIAN_IF_C_IS 6     /* to rounding; otherwise GENERAL_SOLUTION */
#define HERMITIAN_OR_REFUSE 7   /* likewise; otherwise NOT_HERMITIAN */

#define IS_FACTOR (EQ(AT_TASK)/2.EQ.1)
#define IS_COUPLED (EQ(AT_TASK)/2.EQ.2)
#define IS_HERMITIAN (EQ(AT_TASK).EQ.HERMITIAN_SOLUTION)
#define MAY_BE_HERMITIAN (IS_HERMITIAN.OR.EQ(AT_TASK).GE.HERMITIAN_IF_C_IS)
#define IS_DISCRETE (EQ(AT_DISCRETE).NE.0)
#define IS_LYAPUNOV (EQ(AT_LYAPUNOV).NE.0)
#define UNKNOWNS MERGE(2,1,IS_COUPLED)

/* C for xCOEFFICIENT, or its adjoint if that is the faster copy and only the Hermitian
   part counts. */
#define FASTER_C MERGE(-5,5,IS_HERMITIAN.AND.IAND(EQ(AT_STORED+4),TRANSPOSE_IT).NE.0)

/* The scalars that xBACKWARD_ERROR needs for its products with thin matrices. */
#define THIN_SPACE (PROBES*(8*MAX(M,N)+MAX(M,N,EQ(AT_P))))

/* When to refine. */
#define AS_NEEDED 0
#define ALWAYS 1
#define NEVER 2
#define UNCHECKED 3     /* nor check: one pass, for iterations of the caller */

/* What is known of an operator, and is kept from one right side to the next. */
#define CONDITION_IS 1  /* the exponent of its condition, from xSCREEN, or -1 */
#define PROBED_IS 2     /* likewise, from xPROBE */
#define REGULAR_IS 3    /* 1 once xSENSITIVITY or xIS_REGULAR has passed it;
                           until then 0, or -1 ON_APPEAL */
#define CANCELLED_IS 4  /* the exponent of the cancellation, from xSCREEN */
#define KNOWN_LENGTH 4

/* The report on one solution. */
#define AT_STATUS 1
#define AT_PAIR 2       /* two places: the eigenvalues that make it SINGULAR */
#define AT_ERROR 4      /* the exponent of the relative error, if measured */
#define REPORT_LENGTH 4
#define UNSOLVED (-1)   /* the status between DIRECT_STACK and xWALK */

/* A term  sign L X R'  of the left side, as LIST_TERMS describes it. */
#define TERM_SIGN 1
#define TERM_L 2
#define TERM_R 3
#define TERM_SOURCE 4
#define TERM_TARGET 5
