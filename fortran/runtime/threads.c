/* Threads, for Fortran callers.

   The limit is OpenBLAS's own, so that it follows the user's environment and
   threadpoolctl, and it is only ever read.  With another BLAS it is one, and
   the library starts no threads of its own.

   OpenBLAS has no limit for a single caller: with pthreads, even
   openblas_set_num_threads_local sets that of the process.  But it leaves a
   small product to the thread that asks for it, and likewise a batch that holds
   only one.  So the build sends the core's DGEMM, ZGEMM and DGEMV here, where a
   confined thread turns them into those.  Only the bundled OpenBLAS is known to
   have batches.

   OpenBLAS does not lend its pool, so work that is no product needs a team of
   our own, which lasts for one step.  The pool spins for a while after
   each product and would take the team's processors.  So the members of a
   team are confined, and share the parts of a product. */

#include <stdatomic.h>
#include <stddef.h>

#ifndef _WIN32
#include <pthread.h>
#include <sched.h>
#endif

#define MIN(a, b) ((a) < (b) ? (a) : (b))

/* OpenBLAS shares out a matrix product from 524288 multiplications on, and a
   complex one from 65536. */
enum { SMALL_GEMM = 500000, SMALL_COMPLEX = 65000 };

/* The fewest entries of a product with a vector that are worth handing to another thread,
   and about as many as it takes at a time: a small part of the second-level cache. */
enum { GEMV_JOB = 25000, GEMV_STRIP = 16000 };

typedef const int *integer;
typedef const double *real;
typedef void gemm(const char *, const char *, integer, integer, integer, real, real, integer, real,
                  integer, real, double *, integer, size_t, size_t);
typedef void batch(const char *, const char *, integer, integer, integer, real, real *, integer,
                   real *, integer, real, double **, integer, integer, integer);

extern int BLAS(openblas_get_num_threads)(void) __attribute__((weak));
extern gemm BLAS(dgemm_), BLAS(zgemm_);
extern batch BLAS(dgemm_batch_), BLAS(zgemm_batch_);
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

/* Makes the caller the first of a team of at most WANTED threads, and confines it,
   until DISMISS_THREADS.  Nothing changes if it was confined already, or can start
   no thread.  A team that is hired again stays as it is. */
void hire_threads_(integer wanted)
{
    struct team *team = &own;
    if (team->hirings++ > 0)
        return;
    team->was_confined = confined;
    if (team->was_confined)
        return;
    if (*wanted < 2) {
        confined = process_limit() > 1;
        return;
    }
#ifndef _WIN32
    int threads = MIN(MIN(*wanted, MOST_THREADS), process_limit());
    team->dismissed = 0;
    team->workers = 0;
    while (team->helpers + 1 < threads &&
           pthread_create(&team->helper[team->helpers], NULL, help, team) == 0)
        team->helpers++;
    confined = team->helpers > 0;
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

/* ---- Products of a confined thread ---- */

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

static void share_of_product(const void *data, int job, int worker)
{
    const struct shared *s = data;
    (void)worker;
    multiply_alone(part(s->whole, s->along, job, s->jobs));
}

static void multiply(struct product p)
{
    if (!confined || is_small(&p)) {
        call_blas(&p);
        return;
    }
    struct shared s = {p, p.size[ROWS] > p.size[COLUMNS] ? ROWS : COLUMNS, free_helpers() + 1};
    share(share_of_product, &s, s.jobs);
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
static void share_of_vector(const void *data, int job, int worker)
{
    const struct shared *s = data;
    struct product rows = part(s->whole, ROWS, job, s->jobs);
    int strips = 1 + multiplications(&rows) / GEMV_STRIP, step = 1;
    (void)worker;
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
    if (size < 2 * GEMV_JOB || *op != 'N' || *incx != 1 || *incy != 1 || *beta != 1 || !confined) {
        BLAS(dgemv_)(op, m, n, alpha, a, lda, x, incx, beta, y, incy, length);
        return;
    }
    struct shared s = {{1, op, op, {*m, 1, *n}, *lda, *n, *m, alpha, a, x, beta, y}, ROWS,
                       MIN(free_helpers() + 1, size / GEMV_JOB)};
    share(share_of_vector, &s, s.jobs);
}
