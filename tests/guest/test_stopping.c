/* A call that is cancelled, or finds no memory, ends with a clean error and frees what it took. */
#include "jobs.h"
#include "support/harness.h"

#include "base/memory.h"

#include <limits.h>
#include <string.h>

/* A large dense job is stopped only at about this many points, spread over its run. */
enum { STOPS_OF_LARGE_JOB = 24 };

static long stride(const job *task, long points)
{
    return task->kind->is_large && task->kind->entry != BY_SPARSE ? 1 + points / STOPS_OF_LARGE_JOB : 1;
}

static bool ended_cleanly(const answer *given, eigp_status status, const char *word)
{
    return given->status == status && !given->result && !given->report && strstr(eigp_last_error(), word);
}

typedef struct {
    long calls, last_call;
    bool is_malformed;
} canceller;

static int count_down(void *context, const char *stage, double fraction)
{
    canceller *c = context;
    c->is_malformed |= !stage || !*stage || !(fraction >= 0 && fraction <= 1);
    return ++c->calls == c->last_call;
}

static bool cancels_at(const job *task, long call)
{
    long blocks = egp_live_allocations();
    canceller c = {.last_call = call};
    answer given = job_run(task, count_down, &c);
    bool clean = ended_cleanly(&given, EIGP_CANCELLED, "cancel") && c.calls == call;
    answer_free(&given);
    blocks = egp_live_allocations() - blocks;
    if (!clean || blocks)
        printf("\n    %s: cancelled at call %ld of %ld: status %d, %ld blocks leaked: %s", task->kind->name,
               call, c.calls, given.status, blocks, eigp_last_error());
    return clean && !blocks;
}

static void cancelling_at_each_call(void)
{
    int count = 0;
    const job *jobs = all_jobs(&count);
    for (const job *task = jobs; task < jobs + count; task++) {
        canceller all = {0};
        answer given = job_run(task, count_down, &all);
        CU_ASSERT(answer_is_right(task, &given, false));
        CU_ASSERT(!all.is_malformed && (all.calls > 0 || task->kind->entry == BY_PAIR));
        answer_free(&given);
        bool clean = true;
        for (long call = 1; clean && call <= all.calls; call += stride(task, all.calls))
            clean = cancels_at(task, call);
        CU_ASSERT(clean);
    }
}

/* Where the library can do without the block, its answer must still be true. */
static bool survives_failure(const job *task, long allocation, long *errors)
{
    long blocks = egp_live_allocations();
    egp_fail_allocation_after(allocation);
    answer given = job_run(task, NULL, NULL);
    egp_fail_allocation_after(-1);
    bool clean = given.status < 0 ? ended_cleanly(&given, EIGP_ERROR_MEMORY, "memory")
                                  : answer_is_right(task, &given, true);
    *errors += given.status < 0;
    answer_free(&given);
    blocks = egp_live_allocations() - blocks;
    if (!clean || blocks)
        printf("\n    %s: allocation %ld failed: status %d, %ld blocks leaked: %s", task->kind->name,
               allocation, given.status, blocks, eigp_last_error());
    return clean && !blocks;
}

static void failing_each_allocation(void)
{
    int count = 0;
    const job *jobs = all_jobs(&count);
    for (const job *task = jobs; task < jobs + count; task++) {
        egp_fail_allocation_after(LONG_MAX);
        answer given = job_run(task, NULL, NULL);
        long allocations = LONG_MAX - egp_fail_allocation_after(-1), errors = 0;
        answer_free(&given);
        bool clean = true;
        for (long k = 0; clean && k < allocations; k += stride(task, allocations))
            clean = survives_failure(task, k, &errors);
        CU_ASSERT(clean && errors > 0);
    }
}

int main(void)
{
    static const test_case cases[] = {TEST_CASE(cancelling_at_each_call), TEST_CASE(failing_each_allocation)};
    return RUN_CASES("guest stopping", cases);
}
