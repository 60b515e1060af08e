/* Threads, for Fortran callers.

   The limit is OpenBLAS's own, so that it follows the user's environment and
   threadpoolctl, and it is only ever read.  With another BLAS it is one, and
   the library starts no threads of its own.

   OpenBLAS does not lend its pool, so work that is no product needs a team of
   our own, which lasts for one step.  The pool spins for a while after
   each product and would take the team's processors.  So each member of a
   team runs its products on one thread, its own: see products.c. */

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stddef.h>

#include "threads.h"

extern int BLAS(openblas_get_num_threads)(void) __attribute__((weak));

/* Whether this thread must run its products itself, and not in the pool. */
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

/* Sets whether the caller must run on one thread, and returns the setting before. */
int confine_thread_(integer wanted)
{
    int before = confined;
    confined = *wanted;
    return before;
}

int mq_is_confined(void)
{
    return confined;
}

/* ---- A team ---- */

enum { MOST_THREADS = 16 };

/* The jobs do not change while any is waiting or unfinished. */
struct team {
    task *run;
    const void *data;
    int jobs;
    atomic_int waiting, unfinished, workers, stopping, sleepers;
    int helpers, busy, starts, was_confined;
    pthread_t helper[MOST_THREADS];
    pthread_mutex_t lock;
    pthread_cond_t change;
};

static _Thread_local struct team own;
static _Thread_local int member;

/* The caller's number in its team: 1 for the thread that has started it. */
int team_member_(void)
{
    return member + 1;
}

/* Wakes those who sleep in wait_until, after a change that they may be waiting for.  A thread
   counts itself as a sleeper before its last look at the team, so no change is missed. */
static void wake(struct team *team)
{
    if (team->sleepers == 0)
        return;
    pthread_mutex_lock(&team->lock);
    pthread_mutex_unlock(&team->lock);
    pthread_cond_broadcast(&team->change);
}

/* Runs the next job, if there is one. */
static int take_job(struct team *team)
{
    int waiting = team->waiting;
    while (waiting > 0)
        if (atomic_compare_exchange_weak(&team->waiting, &waiting, waiting - 1)) {
            team->run(team->data, team->jobs - waiting);
            if (--team->unfinished == 0)
                wake(team);
            return 1;
        }
    return 0;
}

/* An idle thread looks at its team so many times before it sleeps: for about a millisecond. */
enum { SPINS = 1 << 15 };

/* Waking a thread would take longer than many a job, and so would a call of the system.  So an
   idle one first spins, and now and then yields, in case the team has fewer processors than
   threads. */
static void wait_until(int (*ready)(struct team *), struct team *team)
{
    for (int turn = 1; turn <= SPINS; turn++) {
        if (ready(team))
            return;
        if (turn % 64 == 0)
            sched_yield();
#ifdef __x86_64__
        __builtin_ia32_pause();
#endif
    }
    pthread_mutex_lock(&team->lock);
    team->sleepers++;
    while (!ready(team))
        pthread_cond_wait(&team->change, &team->lock);
    team->sleepers--;
    pthread_mutex_unlock(&team->lock);
}

static int has_job_or_stops(struct team *team)
{
    return team->waiting > 0 || team->stopping;
}

static int has_finished(struct team *team)
{
    return team->unfinished == 0;
}

static void *help(void *shared)
{
    struct team *team = shared;
    member = ++team->workers;
    confined = 1;
    while (!team->stopping)
        if (!take_job(team))
            wait_until(has_job_or_stops, team);
    return NULL;
}

/* Ends the helpers.  On Windows, a lock and a condition hold resources until they are destroyed. */
static void dismiss(struct team *team)
{
    team->stopping = 1;
    wake(team);
    while (team->helpers > 0)
        pthread_join(team->helper[--team->helpers], NULL);
    pthread_cond_destroy(&team->change);
    pthread_mutex_destroy(&team->lock);
}

/* Starts threads, so that the caller is the first of a team of at most WANTED, which stays
   out of the pool until STOP_THREADS.  Nothing changes if the caller must run on one thread
   already, or wants threads and can start none.  A nested call leaves the team as it is. */
void start_threads_(integer wanted)
{
    struct team *team = &own;
    if (team->starts++ > 0)
        return;
    team->was_confined = confined;
    if (team->was_confined)
        return;
    if (*wanted < 2) {
        confined = process_limit() > 1;
        return;
    }
    int threads = MIN(MIN(*wanted, MOST_THREADS), process_limit());
    team->stopping = 0;
    team->workers = 0;
    pthread_mutex_init(&team->lock, NULL);
    pthread_cond_init(&team->change, NULL);
    while (team->helpers + 1 < threads &&
           pthread_create(&team->helper[team->helpers], NULL, help, team) == 0)
        team->helpers++;
    confined = team->helpers > 0;
    if (team->helpers == 0)
        dismiss(team);
}

void stop_threads_(void)
{
    struct team *team = &own;
    if (--team->starts > 0)
        return;
    confined = team->was_confined;
    if (team->helpers > 0)
        dismiss(team);
}

int team_size_(void)
{
    return own.busy ? 1 : own.helpers + 1;
}

/* Leaves all jobs but the first to the team, or else runs them all. */
static void start(task *run, const void *data, int jobs)
{
    struct team *team = &own;
    int alone = jobs < 2 || team_size_() < 2;
    team->busy++;
    if (!alone) {
        team->run = run;
        team->data = data;
        team->jobs = jobs;
        team->unfinished = jobs - 1;
        team->waiting = jobs - 1;
        wake(team);
    }
    for (int job = 0; job < (alone ? jobs : 1); job++)
        run(data, job);
}

/* Helps with the jobs of the last START_JOBS, and waits for the rest. */
void finish_jobs_(void)
{
    struct team *team = &own;
    while (team->busy == 1 && take_job(team))
        continue;
    if (team->busy == 1)
        wait_until(has_finished, team);
    team->busy--;
}

void mq_share(task *run, const void *data, int jobs)
{
    start(run, data, jobs);
    finish_jobs_();
}

typedef void routine(integer, void *, void *, void *, void *, void *, void *, void *, void *);

struct call {
    routine *run;
    void *argument[8];
};

static void call_routine(const void *data, int job)
{
    const struct call *call = data;
    void *const *a = call->argument;
    job++;
    call->run(&job, a[0], a[1], a[2], a[3], a[4], a[5], a[6], a[7]);
}

/* Has the caller's team, or else the caller, call RUN( JOB, A, ..., H ) for
   JOB = 1, ..., COUNT.  The caller returns after the first job, and may do other work until
   FINISH_JOBS.  The arguments must not be temporaries, nor change until then. */
void start_jobs_(routine *run, integer count, void *a, void *b, void *c, void *d, void *e, void *f,
                 void *g, void *h)
{
    static _Thread_local struct call outermost;
    struct call inner, *call = own.busy ? &inner : &outermost;
    *call = (struct call){run, {a, b, c, d, e, f, g, h}};
    start(call_routine, call, *count);
}

/* START_JOBS and FINISH_JOBS. */
void run_jobs_(routine *run, integer count, void *a, void *b, void *c, void *d, void *e, void *f,
               void *g, void *h)
{
    start_jobs_(run, count, a, b, c, d, e, f, g, h);
    finish_jobs_();
}
