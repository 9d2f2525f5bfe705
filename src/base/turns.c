#include "base/turns.h"

#include "base/blas.h"
#include "base/openmp.h"

#include <pthread.h>

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t vacated = PTHREAD_COND_INITIALIZER;
static int holders[EGP_TURN_KINDS];
static _Thread_local int depth[EGP_TURN_KINDS];

/* GNU OpenMP would wait for ever for the threads that this one had before the fork. */
static _Thread_local bool has_forked;
static _Thread_local egp_openmp hosts_openmp;

static void start_afresh_in_child(void)
{
    pthread_mutex_init(&lock, NULL);
    pthread_cond_init(&vacated, NULL);
    for (int turn = 0; turn < EGP_TURN_KINDS; turn++)
        holders[turn] = depth[turn] > 0;
    has_forked = true;
}

/* At load time, since a host may fork before its first call. */
__attribute__((constructor)) static void watch_for_forks(void)
{
    pthread_atfork(NULL, NULL, start_afresh_in_child);
}

void egp_turn_take(egp_turn turn)
{
    if (depth[turn]++ > 0)
        return;
    int most = turn == EGP_TURN_BLAS ? egp_blas_callers() : 1;
    pthread_mutex_lock(&lock);
    while (holders[turn] >= most)
        pthread_cond_wait(&vacated, &lock);
    holders[turn]++;
    pthread_mutex_unlock(&lock);
    if (turn == EGP_TURN_BLAS && has_forked)
        hosts_openmp = egp_openmp_suspend();
}

void egp_turn_end(egp_turn turn)
{
    if (--depth[turn] > 0)
        return;
    if (turn == EGP_TURN_BLAS)
        egp_openmp_restore(hosts_openmp);
    pthread_mutex_lock(&lock);
    holders[turn]--;
    pthread_cond_broadcast(&vacated);
    pthread_mutex_unlock(&lock);
}

int egp_turn_pause(void)
{
    int paused = depth[EGP_TURN_BLAS];
    /* Whoever came in might wait for ARPACK, and keep us from the BLAS. */
    if (paused == 0 || depth[EGP_TURN_ARPACK] > 0)
        return 0;
    depth[EGP_TURN_BLAS] = 1;
    egp_turn_end(EGP_TURN_BLAS);
    return paused;
}

void egp_turn_resume(int paused)
{
    if (paused > 0) {
        egp_turn_take(EGP_TURN_BLAS);
        depth[EGP_TURN_BLAS] = paused;
    }
}
