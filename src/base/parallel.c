#include "base/parallel.h"

#include "base/environment.h"
#include "platform/platform.h"

#include <eigenproof/options.h>

#include <math.h>
#include <pthread.h>
#include <stdatomic.h>

/* A thread takes some tens of microseconds to start. */
static const double NANOSECONDS_WORTH_A_THREAD = 1.5e5;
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

static int allowed_threads(void)
{
    return thread_setting > 0 ? thread_setting : egp_platform_cores();
}

static void take_pieces(shared_loop *loop)
{
    int before = egp_parallel_set_threads(1); /* a loop inside a piece stays on its thread */
    for (long begin; (begin = atomic_fetch_add(&loop->next, loop->piece)) < loop->count;) {
        long end = begin + loop->piece < loop->count ? begin + loop->piece : loop->count;
        if (!loop->task(loop->context, (int)begin, (int)end))
            atomic_store(&loop->failed, true);
    }
    egp_parallel_set_threads(before);
}

static void *work(void *loop)
{
    egp_environment saved;
    egp_environment_enter(&saved);
    take_pieces(loop);
    egp_environment_leave(&saved);
    return NULL;
}

static int start_workers(pthread_t *workers, int count, shared_loop *loop)
{
    pthread_attr_t attributes;
    int started = 0;
    if (pthread_attr_init(&attributes) != 0)
        return 0;
    egp_platform_avoid_own_core(&attributes);
    while (started < count && pthread_create(&workers[started], &attributes, work, loop) == 0)
        started++;
    pthread_attr_destroy(&attributes);
    return started;
}

bool egp_parallel_for(int count, double item_cost, egp_range_task task, void *context)
{
    double worthwhile = fmin(count * item_cost / NANOSECONDS_WORTH_A_THREAD, fmin(count, EIGP_MAX_THREADS));
    int threads = worthwhile >= 2 ? (int)fmin(worthwhile, allowed_threads()) : 1;
    if (threads == 1)
        return count <= 0 || task(context, 0, count);

    shared_loop loop = {task, context, count, 1 + (count - 1) / (threads * PIECES_PER_THREAD), 0, false};
    pthread_t workers[EIGP_MAX_THREADS];
    int started = start_workers(workers, threads - 1, &loop);
    take_pieces(&loop); /* this covers for any thread that could not start */
    while (started > 0)
        pthread_join(workers[--started], NULL);
    return !atomic_load(&loop.failed);
}
