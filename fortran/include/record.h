/* The record of a reduction, which python/mateq/_base/codes.py mirrors.

   A matrix A, or a pencil (A, E), is reduced to

       Dl P A P' Dr = 2**ka Q S Z',     Dl P E P' Dr = 2**ke Q T Z',

   where P permutes, Dl and Dr hold powers of two, S is upper quasitriangular
   and T upper triangular, both with exact zeros below their structure.  That
   is for unitary Q and Z.  TRY_HERMITIAN and TRY_DIAGONAL may leave others,
   and it is then Q' and Z that take the left sides to S and T.

   FORM( N, N, * ) holds S and Q for a matrix, and S, T, Q, Z for a pencil.
   The integers NOTES( NOTES_LENGTH(N) ) hold the rest.  The first three are
   positions in FORM, or 0 for an identity, which then costs nothing. */

#define AT_T 1
#define AT_Q 2
#define AT_Z 3
#define STRUCTURE 4     /* of S and T: one of the four below */
#define PERMUTED 5      /* 1 unless P = I */
#define BALANCED 6      /* 1 unless Dl = Dr = I */
#define INEXACT 7       /* 1 if the record may not be backward stable */
#define SHIFT_OF(K) (7+(K))     /* ka for K = 1, ke for K = 2 */
#define SIZE_OF(K) (9+(K))      /* exponent of the largest entry of S, T */
#define OUTCOME 12              /* 0, NOT_REDUCED or NOT_FINITE */
#define SHORTCUTS 13            /* the sum of those that were taken */
#define SKEWNESS 14             /* exponent of cond( Z )**2 */
#define ORDER_AT 15             /* row I of P A is row NOTES( 14+I ) of A */
#define SCALES_AT(SIDE,N) (15+(SIDE)*(N))       /* exponents of Dl, Dr */
#define NOTES_LENGTH(N) (14+3*(N))

#define DIAGONAL 0
#define TRIANGULAR 1
#define HESSENBERG 2
#define ELIMINATED 3    /* no reduction: see xFACTOR_KRONECKER */

/* The two sides of a reduction: (Dl, Q) and (Dr, Z). */
#define ROW_SIDE 1
#define COLUMN_SIDE 2
#define NO_SIDE 0

/* Options of a reduction, to be added up. */
#define DO_BALANCE 1
#define TRY_HERMITIAN 2
#define TRY_QUOTIENT 4
#define CLASSIC_QZ 8
#define STOP_AT_HESSENBERG 16
#define ONE_SIDED 32    /* no two coefficients are ever multiplied */
#define DISCRETE_TIME 64
#define TRY_UNITS 128   /* take the given units if they balance the data */
#define FORCE_UNITS 256 /* take them in any case */
#define LAPACK_FORM 512 /* the caller sees the form: keep it standard */
#define TRY_DIAGONAL 1024       /* divide by a diagonal E */
#define QUICK_BALANCE 2048      /* leave a slow drift of the scales */
#define MODEST_QUOTIENT 4096    /* take none that would need a correction */
#define ON_APPEAL 8192  /* other reductions have found no unique solution */
#define TRY_UNREDUCED 16384     /* STOP_AT_HESSENBERG if that is the given form */

/* Bits of a status.  With these there is no solution: */
#define NOT_REDUCED 1
#define SINGULAR 2
#define UNSTABLE 4
#define OVERFLOWED 8
#define NOT_FINITE 16
#define NOT_HERMITIAN 32
#define NO_MEMORY 64
#define FAILURES 127

/* with these it is in doubt: */
#define SUSPECT 128     /* the equation is singular to working precision */
#define INACCURATE 256  /* refinement has not converged */
#define LARGE_RESIDUAL 512      /* beyond the promised backward error */
#define MARGINAL_RESIDUAL 1024  /* beyond BACKWARD_LIMIT */
#define DOUBTS 1920

/* and these only inform: */
#define UNDERFLOWED 2048
#define REFINED 4096
#define REDUCED_AGAIN 8192
#define ONLY_SMALL_ENTRIES 16384        /* are INACCURATE */
#define OUT_OF_REACH 32768      /* refinement alone found entries below DEEPEST */
#define UNDETERMINED 65536      /* moving the data does as much harm as the error */

/* How a matrix comes from the array that stores it, to be added up. */
#define TRANSPOSE_IT 1
#define CONJUGATE_IT 2
#define NEGATE_IT 4
#define ADJOINT_OF_IT (TRANSPOSE_IT+CONJUGATE_IT)

/* LAPACK counts in 32 bits, and its Hermitian eigensolver needs a workspace
   of 2 N**2 + 6 N + 1. */
#define LARGEST_ORDER 32766

/* Data whose largest entry is within 2**(+-SAFE_RANGE) are not rescaled. */
#define SAFE_RANGE 100

/* The exponent of a zero matrix, and the one that stands for the scale factor
   of a zero row or column. */
#define NO_EXPONENT (-100000)
#define ZERO_LINE 50000
