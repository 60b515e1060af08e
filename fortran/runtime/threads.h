/* What threads.c offers to products.c. */

#define MIN(a, b) ((a) < (b) ? (a) : (b))

typedef const int *integer;
typedef void task(const void *data, int job);

/* Whether the calling thread must stay out of OpenBLAS's pool. */
int mq_is_confined(void);

/* How many threads would share the caller's jobs, itself included. */
int team_size_(void);

/* Runs jobs 0, 1, ..., of which the caller takes the first.  It waits only for jobs that
   others have begun.  A job runs its own jobs itself. */
void mq_share(task *run, const void *data, int jobs);
