#include "base/team.h"

#include "base/environment.h"
#include "platform/platform.h"

#include <eigenproof/options.h>

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdlib.h>

/* Loops come in bursts, and a sleeping thread takes about this long to wake. */
static const double SECONDS_AWAKE = 1e-4;

enum { DISMISSED = -1 };

/* The counts change under the lock, and are watched without it. */
typedef struct {
    pthread_mutex_t lock;
    pthread_cond_t has_seats, is_idle;
    atomic_int seats, busy;
    void (*job)(void *context);
    void *context;
    int size, avoided_core;
    pthread_t members[EIGP_MAX_THREADS];
} team;

static _Thread_local team *own_team;

/* A callback may fork, and the child has none of the members. */
static void forget_team(void)
{
    free(own_team);
    own_team = NULL;
}

__attribute__((constructor)) static void watch_for_forks(void)
{
    pthread_atfork(NULL, NULL, forget_team);
}

/* Takes the lock once the count is zero, or is not. Yielding leaves the core to the BLAS's threads. */
static void await(team *crew, pthread_cond_t *change, const atomic_int *count, bool is_zero)
{
    for (double until = egp_now() + SECONDS_AWAKE; (*count == 0) != is_zero && egp_now() < until;)
        sched_yield();
    pthread_mutex_lock(&crew->lock);
    while ((*count == 0) != is_zero)
        pthread_cond_wait(change, &crew->lock);
}

static void *serve(void *argument)
{
    team *crew = argument;
    egp_environment saved;
    egp_environment_enter(&saved);
    for (;;) {
        await(crew, &crew->has_seats, &crew->seats, false);
        if (crew->seats == DISMISSED)
            break;
        crew->seats--;
        crew->busy++;
        pthread_mutex_unlock(&crew->lock);
        crew->job(crew->context);
        pthread_mutex_lock(&crew->lock);
        if (--crew->busy == 0)
            pthread_cond_signal(&crew->is_idle);
        pthread_mutex_unlock(&crew->lock);
    }
    pthread_mutex_unlock(&crew->lock);
    egp_environment_leave(&saved);
    return NULL;
}

static void offer_seats(team *crew, int seats)
{
    pthread_mutex_lock(&crew->lock);
    crew->seats = seats;
    pthread_mutex_unlock(&crew->lock);
    if (seats != 0)
        pthread_cond_broadcast(&crew->has_seats);
}

static void dismiss_team(void)
{
    team *crew = own_team;
    if (!crew)
        return;
    offer_seats(crew, DISMISSED);
    while (crew->size > 0)
        pthread_join(crew->members[--crew->size], NULL);
    pthread_cond_destroy(&crew->has_seats);
    pthread_cond_destroy(&crew->is_idle);
    pthread_mutex_destroy(&crew->lock);
    forget_team();
}

/* The job is done without any member that cannot start. */
static void recruit(team *crew, int size)
{
    int core = egp_platform_own_core(), placed = core == crew->avoided_core ? crew->size : 0;
    while (crew->size < size && pthread_create(&crew->members[crew->size], NULL, serve, crew) == 0)
        crew->size++;
    while (placed < crew->size)
        egp_platform_keep_off_core(crew->members[placed++], core);
    crew->avoided_core = core;
}

void egp_team_run(int helpers, void (*job)(void *context), void *context)
{
    if (!own_team && (own_team = malloc(sizeof *own_team)))
        *own_team = (team){.lock = PTHREAD_MUTEX_INITIALIZER,
                           .has_seats = PTHREAD_COND_INITIALIZER,
                           .is_idle = PTHREAD_COND_INITIALIZER};
    team *crew = own_team;
    if (!crew || crew->job) {
        job(context);
        return;
    }
    recruit(crew, helpers);
    crew->job = job;
    crew->context = context;
    offer_seats(crew, helpers);
    job(context);
    offer_seats(crew, 0);
    await(crew, &crew->is_idle, &crew->busy, true);
    pthread_mutex_unlock(&crew->lock);
    crew->job = NULL;
    if (!egp_environment_defer(EGP_CHORE_TEAM, dismiss_team))
        dismiss_team();
}
