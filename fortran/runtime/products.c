/* The products of a confined thread.

   OpenBLAS has no limit for a single caller: with pthreads, even
   openblas_set_num_threads_local sets that of the process.  But it leaves a
   small product to the thread that asks for it, and likewise a batch that holds
   only one.  So the build sends the core's DGEMM, ZGEMM and DGEMV here, where a
   confined thread turns them into those, and shares them with its team.  Only the
   bundled OpenBLAS is known to have batches. */

#include <stddef.h>

#include "threads.h"

/* OpenBLAS shares out a matrix product from 524288 multiplications on, and a
   complex one from 65536. */
enum { SMALL_GEMM = 500000, SMALL_COMPLEX = 65000 };

/* The fewest entries of a product with a vector that are worth handing to another thread,
   and about as many as it takes at a time: a small part of the second-level cache. */
enum { GEMV_JOB = 25000, GEMV_STRIP = 16000 };

typedef const double *real;
typedef void gemm(const char *, const char *, integer, integer, integer, real, real, integer, real,
                  integer, real, double *, integer, size_t, size_t);
typedef void batch(const char *, const char *, integer, integer, integer, real, real *, integer,
                   real *, integer, real, double **, integer, integer, integer);

extern gemm BLAS(dgemm_), BLAS(zgemm_);
extern batch BLAS(dgemm_batch_), BLAS(zgemm_batch_);
extern void BLAS(dgemv_)(const char *, integer, integer, real, real, integer, real, integer,
                         real, double *, integer, size_t);

static const double one[2] = {1, 0};

/* The arguments of a product, whose scalars have one or two parts. */
struct product {
    int parts;
    const char *opa, *opb;
    int size[3], lda, ldb, ldc;
    real alpha, a, b, beta;
    double *c;
};

enum { ROWS, COLUMNS, TERMS };

static double multiplications(const struct product *p)
{
    return (double)p->size[ROWS] * p->size[COLUMNS] * p->size[TERMS];
}

static int is_small(const struct product *p)
{
    return multiplications(p) <= (p->parts == 1 ? SMALL_GEMM : SMALL_COMPLEX);
}

/* The offset of entry (i, j), counted from zero, of op(A). */
static size_t entry(const char *op, int lda, size_t i, size_t j)
{
    return *op == 'N' ? i + j * lda : j + i * lda;
}

/* Part k of so many, of the ROWS, the COLUMNS or the TERMS of a product. */
static struct product part(struct product p, int along, int k, int parts)
{
    int step = 8 * ((p.size[along] - 1) / (8 * parts) + 1), first[3] = {0, 0, 0};
    first[along] = MIN(k * step, p.size[along]);
    p.size[along] = MIN(step, p.size[along] - first[along]);
    p.a += p.parts * entry(p.opa, p.lda, first[ROWS], first[TERMS]);
    p.b += p.parts * entry(p.opb, p.ldb, first[TERMS], first[COLUMNS]);
    p.c += p.parts * entry("N", p.ldc, first[ROWS], first[COLUMNS]);
    if (first[TERMS] > 0)
        p.beta = one;
    return p;
}

static void call_blas(const struct product *p)
{
    (p->parts == 1 ? BLAS(dgemm_) : BLAS(zgemm_))(p->opa, p->opb, &p->size[ROWS], &p->size[COLUMNS],
        &p->size[TERMS], p->alpha, p->a, &p->lda, p->b, &p->ldb, p->beta, p->c, &p->ldc, 1, 1);
}

/* The caller's own work. Small parts are up to a third slower than a batch of one. */
static void multiply_alone(struct product p)
{
    if (is_small(&p)) {
        call_blas(&p);
        return;
    }
#ifdef HAS_BATCHES
    int single = 1;
    (p.parts == 1 ? BLAS(dgemm_batch_) : BLAS(zgemm_batch_))(p.opa, p.opb, &p.size[ROWS],
        &p.size[COLUMNS], &p.size[TERMS], p.alpha, &p.a, &p.lda, &p.b, &p.ldb, p.beta, &p.c, &p.ldc,
        &single, &single);
#else
    int along = p.size[ROWS] >= p.size[COLUMNS] ? ROWS : COLUMNS;
    if (p.size[TERMS] > p.size[along])
        along = TERMS;
    multiply_alone(part(p, along, 0, 2));
    multiply_alone(part(p, along, 1, 2));
#endif
}

/* A product that a team shares. */
struct shared {
    struct product whole;
    int along, jobs;
};

static void share_of_product(const void *data, int job)
{
    const struct shared *s = data;
    multiply_alone(part(s->whole, s->along, job, s->jobs));
}

static void multiply(struct product p)
{
    if (is_small(&p) || !mq_is_confined()) {
        call_blas(&p);
        return;
    }
    struct shared s = {p, p.size[ROWS] > p.size[COLUMNS] ? ROWS : COLUMNS, mq_free_threads()};
    mq_share(share_of_product, &s, s.jobs);
}

void cut_dgemm_(const char *opa, const char *opb, integer m, integer n, integer k, real alpha,
                real a, integer lda, real b, integer ldb, real beta, double *c, integer ldc,
                size_t length_a, size_t length_b)
{
    (void)length_a, (void)length_b;
    multiply((struct product){1, opa, opb, {*m, *n, *k}, *lda, *ldb, *ldc, alpha, a, b, beta, c});
}

void cut_zgemm_(const char *opa, const char *opb, integer m, integer n, integer k, real alpha,
                real a, integer lda, real b, integer ldb, real beta, double *c, integer ldc,
                size_t length_a, size_t length_b)
{
    (void)length_a, (void)length_b;
    multiply((struct product){2, opa, opb, {*m, *n, *k}, *lda, *ldb, *ldc, alpha, a, b, beta, c});
}

/* Rows of y += alpha A x, in strips of columns. The Hessenberg reduction multiplies by one matrix
   again and again, with a column fewer each time. So the strips go backwards for an odd number,
   and a product begins with those that the last one has left in the cache. */
static void share_of_vector(const void *data, int job)
{
    const struct shared *s = data;
    struct product rows = part(s->whole, ROWS, job, s->jobs);
    int strips = 1 + multiplications(&rows) / GEMV_STRIP, step = 1;
    for (int k = 0; k < strips; k++) {
        struct product p = part(rows, TERMS, rows.size[TERMS] % 2 ? strips - 1 - k : k, strips);
        BLAS(dgemv_)("N", &p.size[ROWS], &p.size[TERMS], p.alpha, p.a, &p.lda, p.b, &step, one,
                     p.c, &step, 1);
    }
}

/* Only y += alpha A x is cut: the reductions' other products with a vector are narrow. */
void cut_dgemv_(const char *op, integer m, integer n, real alpha, real a, integer lda, real x,
                integer incx, real beta, double *y, integer incy, size_t length)
{
    double size = (double)*m * *n;
    if (size < 2 * GEMV_JOB || *op != 'N' || *incx != 1 || *incy != 1 || *beta != 1 ||
        !mq_is_confined()) {
        BLAS(dgemv_)(op, m, n, alpha, a, lda, x, incx, beta, y, incy, length);
        return;
    }
    struct shared s = {{1, op, op, {*m, 1, *n}, *lda, *n, *m, alpha, a, x, beta, y}, ROWS,
                       MIN(mq_free_threads(), size / GEMV_JOB)};
    mq_share(share_of_vector, &s, s.jobs);
}
