/* The layout of a reduction.  Its codes, and the places of its integers, are in codes.h.

   A matrix A, or a pencil (A, E), is reduced to

       Dl P A P' Dr = 2**ka Q S Z',     Dl P E P' Dr = 2**ke Q T Z',

   where P permutes, Dl and Dr hold powers of two, S is upper quasitriangular
   and T upper triangular, both with exact zeros below their structure.  That
   is for unitary Q and Z.  TRY_HERMITIAN and TRY_DIAGONAL may leave others,
   and it is then Q' and Z that take the left sides to S and T.

   FORM( N, N, * ) holds S and Q for a matrix, and S, T, Q, Z for a pencil.
   The integers NOTES( NOTES_LENGTH(N) ) hold the rest:

   AT_T, AT_Q, AT_Z  positions in FORM, or 0 for an identity, which then costs nothing
   STRUCTURE         of S and T: DIAGONAL, TRIANGULAR or HESSENBERG; or ELIMINATED, if
                     FORM holds the LU factors of a Kronecker matrix instead
   PERMUTED          1 unless P = I
   BALANCED          1 unless Dl = Dr = I
   INEXACT           1 if the reduction may not be backward stable
   OUTCOME           the status: TRUSTED, NOT_REDUCED or NOT_FINITE
   SHORTCUTS         the sum of the options that have had an effect
   SKEWNESS          the exponent of cond( Z )**2
   BAND              a bound on the superdiagonals of S and T, and on the order of the blocks of Q
                     and Z; but 0 if S is modal, with blocks of order one and two, and T diagonal
   SHIFT_OF(K)       ka for K = 1, ke for K = 2
   SIZE_OF(K)        the exponent of the largest entry of S, or of T
   ORDER_AT          row I of P A is row NOTES( ORDER_AT+I-1 ) of A
   SCALES_AT(SIDE,N) the exponents of Dl, or of Dr */

#define SHIFT_OF(K) (SHIFTS_AT-1+(K))
#define SIZE_OF(K) (SIZES_AT-1+(K))
#define SCALES_AT(SIDE,N) (ORDER_AT+(SIDE)*(N))
#define NOTES_LENGTH(N) (ORDER_AT-1+3*(N))

/* The two sides of a reduction: (Dl, Q) and (Dr, Z). */
#define ROW_SIDE 1
#define COLUMN_SIDE 2
#define NO_SIDE 0

/* Data whose largest entry is within 2**(+-SAFE_RANGE) are not rescaled. */
#define SAFE_RANGE 100

/* The exponent that stands for the scale factor of a zero row or column. */
#define ZERO_LINE 50000
