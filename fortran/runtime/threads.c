/* Threads, for Fortran callers.

   The limit is OpenBLAS's own, so that it follows the user's environment and
   threadpoolctl, and it is only ever read.  With another BLAS it is one, and
   the library starts no threads of its own.

   OpenBLAS has no limit for a single caller: with pthreads, even
   openblas_set_num_threads_local sets that of the process.  But it leaves a
   small product to the thread that asks for it.  So the build sends the core's
   DGEMM, ZGEMM and DGEMV here, where a confined thread cuts them into small ones.

   OpenBLAS does not lend its pool, so work that is no product needs a team of
   our own, which lasts for one reduction.  The pool spins for a while after
   each product and would take the team's processors.  So the members of a
   team are confined, and share the pieces of a product. */

#include <stdatomic.h>
#include <stddef.h>

#ifndef _WIN32
#include <pthread.h>
#include <sched.h>
#endif

#define MIN(a, b) ((a) < (b) ? (a) : (b))

/* OpenBLAS shares out a matrix product from 524288 multiplications on, a
   complex one from 65536, and a product with a vector from 460800. */
enum { GEMM_PIECE = 500000, COMPLEX_PIECE = 65000, GEMV_PIECE = 400000 };

/* The fewest entries of a product with a vector that are worth handing to another thread. */
enum { GEMV_JOB = 25000 };

typedef const int *integer;
typedef const double *real;
typedef void product(const char *, const char *, integer, integer, integer, real, real, integer,
                     real, integer, real, double *, integer, size_t, size_t);

extern int BLAS(openblas_get_num_threads)(void) __attribute__((weak));
extern product BLAS(dgemm_), BLAS(zgemm_);
extern void BLAS(dgemv_)(const char *, integer, integer, real, real, integer, real, integer,
                         real, double *, integer, size_t);

static const double one[2] = {1, 0};
static _Thread_local int confined;

static int process_limit(void)
{
    return BLAS(openblas_get_num_threads) ? BLAS(openblas_get_num_threads)() : 1;
}

/* The threads that the caller may use. */
int thread_limit_(void)
{
    return confined ? 1 : process_limit();
}

/* 1 or 0. */
int is_confined_(void)
{
    return confined;
}

/* Sets whether the calling thread is confined, and returns whether it was. */
int confine_thread_(integer wanted)
{
    int before = confined;
    confined = *wanted;
    return before;
}

/* ---- A team ---- */

enum { MOST_THREADS = 16 };

typedef void task(const void *data, int job, int worker);

/* The jobs do not change while any is waiting or unfinished. */
struct team {
    task *run;
    const void *data;
    int jobs;
    atomic_int waiting, unfinished, workers, dismissed;
    int helpers, busy, hirings, was_confined;
#ifndef _WIN32
    pthread_t helper[MOST_THREADS];
#endif
};

static _Thread_local struct team own;

/* Runs the next job, if there is one. */
static int take_job(struct team *team, int worker)
{
    int waiting = team->waiting;
    while (waiting > 0)
        if (atomic_compare_exchange_weak(&team->waiting, &waiting, waiting - 1)) {
            team->run(team->data, team->jobs - waiting, worker);
            team->unfinished--;
            return 1;
        }
    return 0;
}

#ifndef _WIN32
/* Waking a thread would take longer than many a job, so an idle one only yields. */
static void *help(void *shared)
{
    struct team *team = shared;
    int worker = ++team->workers;
    confined = 1;
    while (!team->dismissed)
        if (!take_job(team, worker))
            sched_yield();
    return NULL;
}
#endif

/* Confines the caller until DISMISS_THREADS, and makes it the first of a team of
   at most WANTED threads.  It stays alone if it was confined already, or can start
   no thread.  A team that is hired again stays as it is. */
void hire_threads_(integer wanted)
{
    struct team *team = &own;
    if (team->hirings++ > 0)
        return;
    team->was_confined = confined;
    confined = 1;
    if (team->was_confined || *wanted < 2)
        return;
#ifndef _WIN32
    int threads = MIN(MIN(*wanted, MOST_THREADS), process_limit());
    team->dismissed = 0;
    team->workers = 0;
    while (team->helpers + 1 < threads &&
           pthread_create(&team->helper[team->helpers], NULL, help, team) == 0)
        team->helpers++;
#endif
}

void dismiss_threads_(void)
{
    struct team *team = &own;
    if (--team->hirings > 0)
        return;
    confined = team->was_confined;
#ifndef _WIN32
    if (team->helpers > 0)
        team->dismissed = 1;
    while (team->helpers > 0)
        pthread_join(team->helper[--team->helpers], NULL);
#endif
}

static int free_helpers(void)
{
    return own.busy ? 0 : own.helpers;
}

/* Runs jobs 0, 1, ..., of which the caller, worker 0, takes the first.  It waits only
   for jobs that others have begun.  A job runs its own jobs itself. */
static void share(task *run, const void *data, int jobs)
{
    struct team *team = &own;
    int alone = jobs < 2 || !free_helpers();
    team->busy++;
    if (alone) {
        for (int job = 0; job < jobs; job++)
            run(data, job, 0);
        team->busy--;
        return;
    }
    team->run = run;
    team->data = data;
    team->jobs = jobs;
    team->unfinished = jobs - 1;
    team->waiting = jobs - 1;
    run(data, 0, 0);
    while (take_job(team, 0))
        continue;
#ifndef _WIN32
    while (team->unfinished > 0)
        sched_yield();
#endif
    team->busy--;
}

typedef void routine(integer, integer, void *, void *, void *, void *, void *, void *, void *,
                     void *);

struct call {
    routine *run;
    void *argument[8];
};

static void call_routine(const void *data, int job, int worker)
{
    const struct call *call = data;
    void *const *a = call->argument;
    job++, worker++;
    call->run(&job, &worker, a[0], a[1], a[2], a[3], a[4], a[5], a[6], a[7]);
}

/* Has the caller's team, or else the caller, call RUN( JOB, WORKER, A, ..., H ) for
   JOB = 1, ..., COUNT.  The caller is WORKER 1, and takes the first job. */
void run_jobs_(routine *run, integer count, void *a, void *b, void *c, void *d, void *e, void *f,
               void *g, void *h)
{
    share(call_routine, &(struct call){run, {a, b, c, d, e, f, g, h}}, *count);
}

/* ---- Products in pieces ---- */

/* The arguments of a product, whose scalars have one or two parts, and the shape of a piece. */
struct pieces {
    product *gemm;
    int parts;
    const char *opa, *opb;
    integer m, n, k, lda, ldb, ldc;
    real alpha, a, b, beta;
    double *c;
    int height, width, depth;
};

/* The offset of entry (i, j), counted from zero, of op(A). */
static size_t entry(const char *op, integer lda, size_t i, size_t j)
{
    return *op == 'N' ? i + j * *lda : j + i * *lda;
}

static int count(int length, int piece)
{
    return (length - 1) / piece + 1;
}

static void tile_of_product(const void *data, int job, int worker)
{
    const struct pieces *p = data;
    int down = count(*p->m, p->height), i = job % down * p->height, j = job / down * p->width;
    int rows = MIN(p->height, *p->m - i), columns = MIN(p->width, *p->n - j);
    (void)worker;
    for (ptrdiff_t l = 0; l < *p->k; l += p->depth) {
        int terms = MIN(p->depth, *p->k - l);
        p->gemm(p->opa, p->opb, &rows, &columns, &terms, p->alpha,
                p->a + p->parts * entry(p->opa, p->lda, i, l), p->lda,
                p->b + p->parts * entry(p->opb, p->ldb, l, j), p->ldb, l ? one : p->beta,
                p->c + p->parts * entry("N", p->ldc, i, j), p->ldc, 1, 1);
    }
}

static void cut_product(product *gemm, int parts, const char *opa, const char *opb, integer m,
                        integer n, integer k, real alpha, real a, integer lda, real b, integer ldb,
                        real beta, double *c, integer ldc)
{
    int piece = parts == 1 ? GEMM_PIECE : COMPLEX_PIECE;
    if ((double)*m * *n * *k <= piece || !confined) {
        gemm(opa, opb, m, n, k, alpha, a, lda, b, ldb, beta, c, ldc, 1, 1);
        return;
    }
    /* Real pieces of about 48 x 96 x 108, whose rows take up what a thin factor leaves.
       With few columns most of the time goes to reading A, which is faster in long runs. */
    int width = MIN(*n, 96 / parts), height = parts == 1 ? 48 : 32;
    if (width <= 32 && parts == 1 && *opa == 'N')
        height = 256;
    int depth = MIN(*k, piece / (width * MIN(*m, height)));
    height = MIN(*m, piece / (width * depth));
    if (height < *m)
        height -= height % 8;
    struct pieces p = {gemm, parts, opa, opb, m, n, k, lda, ldb, ldc, alpha, a, b, beta, c,
                       height, width, depth};
    share(tile_of_product, &p, count(*m, height) * count(*n, width));
}

void cut_dgemm_(const char *opa, const char *opb, integer m, integer n, integer k, real alpha,
                real a, integer lda, real b, integer ldb, real beta, double *c, integer ldc,
                size_t length_a, size_t length_b)
{
    (void)length_a, (void)length_b;
    cut_product(BLAS(dgemm_), 1, opa, opb, m, n, k, alpha, a, lda, b, ldb, beta, c, ldc);
}

void cut_zgemm_(const char *opa, const char *opb, integer m, integer n, integer k, real alpha,
                real a, integer lda, real b, integer ldb, real beta, double *c, integer ldc,
                size_t length_a, size_t length_b)
{
    (void)length_a, (void)length_b;
    cut_product(BLAS(zgemm_), 2, opa, opb, m, n, k, alpha, a, lda, b, ldb, beta, c, ldc);
}

/* For a product with a vector, LDB and LDC are the increments of x and y. */
static void rows_of_product(const void *data, int job, int worker)
{
    const struct pieces *p = data;
    int i = job * p->height, rows = MIN(p->height, *p->m - i);
    (void)worker;
    for (ptrdiff_t j = 0; j < *p->n; j += p->width) {
        int columns = MIN(p->width, *p->n - j);
        BLAS(dgemv_)("N", &rows, &columns, p->alpha, p->a + entry("N", p->lda, i, j), p->lda,
                     p->b + j * *p->ldb, p->ldb, j ? one : p->beta, p->c + (ptrdiff_t)i * *p->ldc,
                     p->ldc, 1);
    }
}

/* Only A x is cut: the products A' x of the reductions are narrow. */
void cut_dgemv_(const char *op, integer m, integer n, real alpha, real a, integer lda, real x,
                integer incx, real beta, double *y, integer incy, size_t length)
{
    double size = (double)*m * *n;
    if (size < 2 * GEMV_JOB || *op != 'N' || *incx < 0 || *incy < 0 || !confined) {
        BLAS(dgemv_)(op, m, n, alpha, a, lda, x, incx, beta, y, incy, length);
        return;
    }
    int jobs = MIN(free_helpers() + 1, size / GEMV_JOB);
    int height = 16 * count(*m, 16 * jobs);
    int width = height < GEMV_PIECE / 4 ? GEMV_PIECE / 4 / height * 4 : 4;
    struct pieces p = {.m = m, .n = n, .lda = lda, .ldb = incx, .ldc = incy, .alpha = alpha,
                       .a = a, .b = x, .beta = beta, .c = y, .height = height, .width = width};
    share(rows_of_product, &p, count(*m, height));
}
