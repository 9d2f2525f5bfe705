#include "cli/run/batch.h"

#include "cli/system/interrupt.h"
#include "cli/system/support.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static const double SECONDS_BEFORE_PROGRESS = 0.5, SECONDS_BETWEEN_PROGRESS = 0.1;
enum { POLL_NANOSECONDS = 50000000, NANOSECONDS = 1000000000, STAGE_SIZE = 40 };

typedef struct batch batch;

struct batch_job {
    batch *owner;
    double reserved, fraction;
    char stage[STAGE_SIZE];
    bool waiting, done;
};

struct batch {
    batch_plan plan;
    batch_job *jobs;
    pthread_t *threads;
    double started_at, shown_at;
    pthread_mutex_t lock; /* for the jobs and all that follows */
    pthread_cond_t finished, room;
    int taken, reported, running; /* a job that waits for memory is not running */
    double reserved;
    bool stopping;
};

static void set_share(batch_job *job, double bytes)
{
    job->owner->reserved += bytes - job->reserved;
    job->reserved = bytes;
    pthread_cond_broadcast(&job->owner->room);
}

static bool may_have(const batch_job *job, double bytes)
{
    const batch *all = job->owner;
    const batch_job *oldest = &all->jobs[all->reported];
    bool fits = all->reserved - job->reserved + bytes <= all->plan.memory;
    return job == oldest ? fits || all->running == 0 : fits && !oldest->waiting;
}

void batch_reserve(batch_job *job, double bytes)
{
    batch *all = job->owner;
    pthread_mutex_lock(&all->lock);
    all->running--;
    job->waiting = true;
    pthread_cond_broadcast(&all->room);
    while (!may_have(job, bytes))
        pthread_cond_wait(&all->room, &all->lock);
    job->waiting = false;
    all->running++;
    set_share(job, bytes);
    pthread_mutex_unlock(&all->lock);
}

int batch_progress(void *job, const char *stage, double fraction)
{
    batch_job *running = job;
    pthread_mutex_lock(&running->owner->lock);
    snprintf(running->stage, sizeof running->stage, "%s", stage);
    running->fraction = fraction;
    pthread_mutex_unlock(&running->owner->lock);
    return 0;
}

static void *take_jobs(void *shared)
{
    batch *all = shared;
    pthread_mutex_lock(&all->lock);
    while (all->taken < all->plan.count && !all->stopping) {
        int i = all->taken++;
        batch_job *job = &all->jobs[i];
        *job = (batch_job){.owner = all, .stage = "reading"};
        all->running++;
        pthread_mutex_unlock(&all->lock);
        double held = all->plan.work(all->plan.context, i, job);
        pthread_mutex_lock(&all->lock);
        all->running--;
        job->done = true;
        set_share(job, held);
        pthread_cond_signal(&all->finished);
    }
    pthread_mutex_unlock(&all->lock);
    return NULL;
}

static void show_progress(batch *all)
{
    double now = seconds_now(), elapsed = now - all->started_at;
    if (elapsed < SECONDS_BEFORE_PROGRESS || now - all->shown_at < SECONDS_BETWEEN_PROGRESS)
        return;
    all->shown_at = now;
    const batch_job *job = &all->jobs[all->reported];
    char percent[16] = "", position[32] = "";
    if (job->fraction > 0)
        snprintf(percent, sizeof percent, " %.0f%%", 100 * job->fraction);
    if (all->plan.count > 1)
        snprintf(position, sizeof position, "%d of %d, ", all->reported + 1, all->plan.count);
    char *line = format_text("%s: %s%s (%s%.0f s)", all->plan.name(all->plan.context, all->reported),
                             job->stage, percent, position, elapsed);
    console_show_progress(line);
    free(line);
}

static void init_on_monotonic_clock(pthread_cond_t *condition)
{
    pthread_condattr_t attributes;
    pthread_condattr_init(&attributes);
    pthread_condattr_setclock(&attributes, CLOCK_MONOTONIC);
    pthread_cond_init(condition, &attributes);
    pthread_condattr_destroy(&attributes);
}

/* A signal handler cannot wake a condition variable, so the wait is short. */
static void wait_briefly(batch *all)
{
    struct timespec until;
    clock_gettime(CLOCK_MONOTONIC, &until);
    long nanoseconds = until.tv_nsec + POLL_NANOSECONDS;
    until = (struct timespec){until.tv_sec + nanoseconds / NANOSECONDS, nanoseconds % NANOSECONDS};
    pthread_cond_timedwait(&all->finished, &all->lock, &until);
}

static bool report(batch *all, int i)
{
    pthread_mutex_unlock(&all->lock);
    console_clear_progress();
    bool reported = all->plan.report(all->plan.context, i);
    pthread_mutex_lock(&all->lock);
    return reported;
}

static bool report_in_order(batch *all)
{
    while (all->reported < all->plan.count && !interrupted()) {
        batch_job *job = &all->jobs[all->reported];
        if (!job->done) {
            if (all->plan.show_progress)
                show_progress(all);
            wait_briefly(all);
        } else if (report(all, all->reported)) {
            all->reported++;
            set_share(job, 0);
        } else {
            return false;
        }
    }
    return true;
}

static void report_the_finished(batch *all)
{
    int saved = all->reported;
    for (int i = all->reported; i < all->taken; i++) {
        if (all->jobs[i].done && !report(all, i))
            return;
        saved += all->jobs[i].done;
    }
    complain("interrupted, with %d of %d input%s finished", saved, all->plan.count, plural(all->plan.count));
}

bool batch_run(const batch_plan *plan)
{
    static batch all; /* it outlives this call when workers are left running */
    all = (batch){.plan = *plan,
                  .jobs = allocate_zeroed((size_t)plan->count, sizeof(batch_job)),
                  .threads = allocate_zeroed((size_t)plan->workers, sizeof(pthread_t)),
                  .started_at = seconds_now(),
                  .lock = PTHREAD_MUTEX_INITIALIZER,
                  .room = PTHREAD_COND_INITIALIZER};
    init_on_monotonic_clock(&all.finished);
    int started = 0;
    while (started < plan->workers && pthread_create(&all.threads[started], NULL, take_jobs, &all) == 0)
        started++;
    if (started == 0) {
        complain("cannot start a thread; raise the limit on memory or on processes");
        return false;
    }
    pthread_mutex_lock(&all.lock);
    bool written = report_in_order(&all), complete = all.reported == plan->count;
    all.stopping = true;
    if (written && !complete)
        report_the_finished(&all);
    pthread_mutex_unlock(&all.lock);
    if (!complete)
        return false;
    while (started > 0)
        pthread_join(all.threads[--started], NULL);
    free(all.jobs);
    free(all.threads);
    return true;
}
