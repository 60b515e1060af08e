/* A routine whose name begins with x is compiled twice, as D_NAME for real
   and as Z_NAME for complex data.  This header holds all that differs.  In
   comments, a prime is the conjugate transpose.  ABS1 is the larger part,
   ABS2 the square of the modulus, and TIMES a product whose first factor is real.
   That has no parentheses around it, which would forbid a fused operation. */

#ifdef COMPLEX_FIELD
#define SCALAR COMPLEX*16
#define PARTS 2
#define ZERO (0.0D0,0.0D0)
#define ONE (1.0D0,0.0D0)
#define CONJ(Z) DCONJG(Z)
#define ABS1(Z) MAX(ABS(DBLE(Z)),ABS(DIMAG(Z)))
#define ABS2(Z) (DBLE(Z)**2+DIMAG(Z)**2)
#define TIMES(R,Z) DCMPLX(DBLE(R)*DBLE(Z),DBLE(R)*DIMAG(Z))
#define AS_SCALAR(R) DCMPLX(R)
#define FROM_COMPLEX(Z) (Z)
#define ADJOINT 'C'
#else
#define SCALAR DOUBLE PRECISION
#define PARTS 1
#define ZERO 0.0D0
#define ONE 1.0D0
#define CONJ(Z) (Z)
#define ABS1(Z) ABS(Z)
#define ABS2(Z) ((Z)*(Z))
#define TIMES(R,Z) (R)*(Z)
#define AS_SCALAR(R) (R)
#define FROM_COMPLEX(Z) DBLE(Z)
#define ADJOINT 'T'
#endif

#define EPS EPSILON(1.0D0)

/* 2**K for -1022 <= K <= 1023, without a call to the C library. */
#define POW2(K) TRANSFER(ISHFT(INT(K,8)+1023,52),1.0D0)

/* EXPONENT( X ) likewise, for X > 0; it is -1022 for a subnormal number. */
#define EXPONENT_OF(X) (INT(ISHFT(TRANSFER(X,INT(0,8)),-52))-1022)

/* The same for X >= 0, without a branch, so that loops of it are vectorised.
   For zero it is so low that no sum of scales brings it up to NO_EXPONENT. */
#define EXPONENT_OR_NONE(X) (EXPONENT_OF(X)-524288*INT(ISHFT(TRANSFER(X,INT(0,8))-1,-63)))
