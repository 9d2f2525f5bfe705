#include "base/parallel.h"

#include "base/team.h"
#include "platform/platform.h"

#include <eigenproof/options.h>

#include <math.h>
#include <stdatomic.h>

/* Calling a thread takes some microseconds, and so does moving the data to its core. */
static const double NANOSECONDS_WORTH_A_THREAD = 1.5e4;
enum { PIECES_PER_THREAD = 16 };

static _Thread_local int thread_setting;

typedef struct {
    egp_range_task task;
    void *context;
    int count, piece;
    atomic_long next;
    atomic_bool failed;
} shared_loop;

int egp_parallel_set_threads(int threads)
{
    int before = thread_setting;
    thread_setting = threads;
    return before;
}

int egp_parallel_threads(void)
{
    return thread_setting > 0 ? thread_setting : egp_platform_cores();
}

static void take_pieces(void *context)
{
    shared_loop *loop = context;
    int before = egp_parallel_set_threads(1); /* a loop inside a piece stays on its thread */
    for (long begin; (begin = atomic_fetch_add(&loop->next, loop->piece)) < loop->count;) {
        long end = begin + loop->piece < loop->count ? begin + loop->piece : loop->count;
        if (!loop->task(loop->context, (int)begin, (int)end))
            atomic_store(&loop->failed, true);
    }
    egp_parallel_set_threads(before);
}

bool egp_parallel_for(int count, double item_cost, egp_range_task task, void *context)
{
    double worthwhile = fmin(count * item_cost / NANOSECONDS_WORTH_A_THREAD, fmin(count, EIGP_MAX_THREADS));
    int threads = worthwhile >= 2 ? (int)fmin(worthwhile, egp_parallel_threads()) : 1;
    if (threads == 1)
        return count <= 0 || task(context, 0, count);

    shared_loop loop = {task, context, count, 1 + (count - 1) / (threads * PIECES_PER_THREAD), 0, false};
    egp_team_run(threads - 1, take_pieces, &loop);
    return !atomic_load(&loop.failed);
}
