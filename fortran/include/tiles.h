/* Orders of a tile of the triangular solvers and of a panel of Hammarling's
   method.  An edge moves by one to keep a 2 x 2 block whole. */

#define TILE 64
#define TILE_MAX (TILE+8)
#define PANEL 64

/* The leading dimension of the packed tiles of a matrix of order N: whole
   vectors, and an odd number of them, so that a row spreads over the cache. */

#define PACKED(N) MIN(TILE_MAX,8*IOR(((N)+7)/8,1))

/* The columns of tiles that xBARTELS_STEWART takes at once, as many as fit in
   about the memory of X, and the workspace of each. */

#define MOST_LANES 16
#define LANES(N) MERGE(1,MAX(2,MIN(MOST_LANES,(N)/250)),(N).LT.256)
#define LANE_SPACE(M,MP,NP) (2*(M)*(NP)+((MP)+2*(NP))*((NP)+3)+2*(MP)*(MP)+8*((MP)+(NP)))

/* Its PLAN is M, N, LDL, LDR, LDX, HERMITIAN, LEFT and RIGHT; and a tile is these. */

#define TILE_PLAN 10
#define FIRST_ROW 1
#define ROW_AFTER 2
#define FIRST_COLUMN 3
#define COLUMN_AFTER 4
#define LANE_AT 5
#define TILE_SHIFT 6

/* How many array elements after W the next cache line begins; at most 7. */

#define TO_LINE(W) INT(IAND(-LOC(W),63_8)/SIZEOF(W))

/* The QR iteration takes a matrix up to order SMALL_QR whole, and chases
   chains of at most MOST_BULGES through a larger one.  Both work on packed
   copies, the largest of which is the window around a chain. */

#define SMALL_QR 72
#define MOST_BULGES 36
#define WINDOW_ROUNDS 8
#define WINDOW_WIDTH (4*WINDOW_ROUNDS+2*MOST_BULGES+1)
#define STACKED(N) (16*(((N)+7)/8)+8)

/* Widths of the panels of a QR factorization and of an extended product. */

#define QR_PANEL 96
#define QR_WIDTH(N) MERGE(1,MAX(16,MIN(QR_PANEL,(N)/64*8)),(N).LE.40)
#define STRIP_OF_PRODUCT 256

/* The longest sums of a dense extended product that are faster term by term
   than in slices. */

#define DIRECT_UP_TO 48

/* The right sides that a sparse solve takes at a time: one vector of AVX2. */

#define SPARSE_WIDTH (4/PARTS)
