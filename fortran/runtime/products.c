/* The products of a thread that must stay out of OpenBLAS's pool.

   OpenBLAS has no limit for a single caller: with pthreads, even
   openblas_set_num_threads_local sets that of the process.  But it leaves a
   small product to the thread that asks for it, and likewise a batch that holds
   only one.  So the build sends the core's DGEMM and ZGEMM here, where such
   a thread turns them into those, and shares them with its team.  Only the
   bundled OpenBLAS is known to have batches. */

#include <stddef.h>

#include "threads.h"

/* OpenBLAS shares out a matrix product from 524288 multiplications on, and a
   complex one from 65536. */
enum { SMALL_GEMM = 500000, SMALL_COMPLEX = 65000 };

typedef const double *real;
typedef void gemm(const char *, const char *, integer, integer, integer, real, real, integer, real,
                  integer, real, double *, integer, size_t, size_t);
typedef void batch(const char *, const char *, integer, integer, integer, real, real *, integer,
                   real *, integer, real, double **, integer, integer, integer);

extern gemm BLAS(dgemm_), BLAS(zgemm_);
extern batch BLAS(dgemm_batch_), BLAS(zgemm_batch_);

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
    struct shared s = {p, p.size[ROWS] > p.size[COLUMNS] ? ROWS : COLUMNS, team_size_()};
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
