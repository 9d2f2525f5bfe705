#include "cli/run/batch.h"
#include "support/harness.h"

#include <pthread.h>
#include <time.h>

enum { JOBS = 60, WORKERS = 4, BUDGET = 100 };

/* Jobs that claim memory, and note what was in use together. */
typedef struct {
    pthread_mutex_t lock;
    pthread_barrier_t *meeting;
    double (*need)(int i);
    double in_use;
    int running, reported;
    bool overran, out_of_order;
} ledger;

static void use(ledger *books, double bytes, int jobs)
{
    pthread_mutex_lock(&books->lock);
    books->in_use += bytes;
    books->running += jobs;
    books->overran |= books->running > 1 && books->in_use > BUDGET;
    pthread_mutex_unlock(&books->lock);
}

static double work(void *context, int i, batch_job *job)
{
    ledger *books = context;
    batch_reserve(job, 1);
    batch_reserve(job, books->need(i));
    use(books, books->need(i), 1);
    if (books->meeting)
        pthread_barrier_wait(books->meeting);
    nanosleep(&(struct timespec){.tv_nsec = 200000L * (7 - i % 7)}, NULL);
    use(books, -books->need(i), -1);
    return books->meeting ? 0 : books->need(i) / 2;
}

static bool report(void *context, int i)
{
    ledger *books = context;
    books->out_of_order |= i != books->reported++;
    return true;
}

static void run(double (*need)(int i), pthread_barrier_t *meeting)
{
    ledger books = {.lock = PTHREAD_MUTEX_INITIALIZER, .meeting = meeting, .need = need};
    batch_plan plan = {JOBS, WORKERS, BUDGET, .context = &books, .work = work, .report = report};
    CU_ASSERT(batch_run(&plan));
    CU_ASSERT_EQUAL(books.reported, JOBS);
    CU_ASSERT_FALSE(books.out_of_order);
    CU_ASSERT_FALSE(books.overran);
}

static double small_need(int i)
{
    return 10 + i % 5;
}

static double mixed_need(int i)
{
    return 1 + i * 37 % 150;
}

/* The barrier opens only when every worker is in a job. */
static void jobs_that_fit_run_at_once(void)
{
    pthread_barrier_t meeting;
    pthread_barrier_init(&meeting, NULL, WORKERS);
    run(small_need, &meeting);
    pthread_barrier_destroy(&meeting);
}

static void jobs_share_the_budget_and_a_large_one_runs_alone(void)
{
    run(mixed_need, NULL);
}

int main(void)
{
    const test_case cases[] = {TEST_CASE(jobs_that_fit_run_at_once),
                               TEST_CASE(jobs_share_the_budget_and_a_large_one_runs_alone)};
    return RUN_CASES("batch", cases);
}
