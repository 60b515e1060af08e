/* The real numbers in a vector.  The build says so for the wider instruction sets. */
#ifndef LANES
#define LANES 2
#endif

/* Orders of a tile of the triangular solvers and of a panel of Hammarling's
   method.  An edge moves by one to keep a 2 x 2 block whole. */
#define TILE 64
#define TILE_MAX (TILE+8)
#define PANEL 64

/* The leading dimension of the packed tiles of a matrix of order N: whole
   vectors, and an odd number of them, so that a row spreads over the cache. */
#define PACKED(N) MIN(TILE_MAX,8*IOR(((N)+7)/8,1))

/* The integers that the jobs of xTILE_UPDATE share, and the rows of any but the first. */
#define ABOVE_ROWS 1    /* of X, */
#define ABOVE_ASIDE 2   /* and those that are not the first job's */
#define ABOVE_COLUMNS 3
#define ABOVE_DEPTH 4
#define ABOVE_LDW 5
#define ABOVE_NP 6      /* the columns of W */
#define ABOVE_LENGTH 6
#define ABOVE_STRIP 128

/* The threads that a step of order N is worth.  A smaller equation stays out of the BLAS's
   pool too: waking that can take 10 ms, longer than the products do. */
#define TEAM_FROM 256
#define TEAM(N) MAX(1,MIN(16,2*(N)/TEAM_FROM))
#define ALONE_BELOW (TEAM_FROM/PARTS)

/* How many array elements after W the next cache line begins; at most 7. */
#define TO_LINE(W) INT(IAND(-LOC(W),63_8)/SIZEOF(W))

/* The QR iteration takes a matrix up to order SMALL_QR whole, and chases
   chains of at most MOST_BULGES through a larger one.  Both work on packed
   copies, the largest of which is the window around a chain.  Their leading
   dimension is a constant, which spares the chase its address arithmetic. */
#define SMALL_QR 72
#define MOST_BULGES 36
#define WINDOW_ROUNDS 8
#define WINDOW_WIDTH (4*WINDOW_ROUNDS+2*MOST_BULGES+1)
#define CHASE_LD (2*SMALL_QR+8)

/* The widths of a panel of a QR factorization, which is 1 up to order 40, and of the strips
   in which xTURN transforms a pencil. */
#define QR_PANEL 96
#define QR_WIDTH(N) MIN(1+(N)/41*QR_PANEL,QR_PANEL,MAX(16,(N)/64*8))
#define STRIP_OF_TURN 400

/* The longest sums of a dense extended product that are faster term by term
   than in slices. */
#define DIRECT_UP_TO 48

/* The slices of such a product: for about twice the working precision, or for
   SLICE_BITS more than it. */
#define FULLY 2
#define ROUGHLY 1

/* Slices are made anew for each tile, which is at most so wide and deep.  A term of a
   residual is formed in strips, with tiles as narrow as those.  Larger ones would be a little
   faster; these keep the workspace below twice the solution from order 1000 on.  EVENLY is the
   width of the fewest equal parts. */
#define SLICE_EDGE 512
#define SLICE_DEPTH 256
#define EDGE_OF_TILE(N) MIN(N,MAX(208,MIN(SLICE_EDGE,((N)+4)/5)))
#define EVENLY(N,MOST) (((N)-1)/(((N)-1)/(MOST)+1)+1)
#define STRIP_OF_TERM(N) EVENLY(N,EDGE_OF_TILE(N))

/* The workspace of an extended product whose sizes are at most N. */
#define SLICED_SPACE(EDGE) ((EDGE)*(3*(EDGE)+5*MIN(EDGE,SLICE_DEPTH)))
#define EXTENDED_SPACE(N) MAX(2*(N)*MIN(N,DIRECT_UP_TO),SLICED_SPACE(MIN(N,SLICE_EDGE)))

/* The columns at a time of a product with a triangular factor or a Hermitian result. */
#define PRODUCT_STRIP 128

/* Whether a basis of order N with this BAND is applied faster entry by entry than by xGEMM. */

#define IS_NARROW(BAND,N) (12*MAX(BAND,2).LE.(N))

/* The columns that are transposed at a time: to another array, and in place. */
#define COPY_STRIP 128
#define MIRROR_STRIP 8

/* The order up to which a balancing takes rotations for its singular values. */
#define JACOBI_ORDER 8

/* The tiny equations that are solved at a time, one in each lane of a vector of AVX2. */
#define GROUP 4

/* The right sides that a sparse solve takes at a time: one vector of AVX2. */
#define SPARSE_WIDTH (4/PARTS)
