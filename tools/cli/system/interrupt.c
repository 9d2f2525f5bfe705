#include "cli/system/interrupt.h"

#include "cli/system/support.h"

#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

/* timeout(1) and batch schedulers send one signal to the process and another to its group. */
enum { ECHO_MILLISECONDS = 500 };

static atomic_int caught;
static atomic_llong caught_at;

static void note_signal(int number)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    long long milliseconds = 1000LL * now.tv_sec + now.tv_nsec / 1000000, first = 0;
    if (atomic_compare_exchange_strong(&caught_at, &first, milliseconds)) {
        caught = number;
    } else if (milliseconds - first > ECHO_MILLISECONDS) {
        signal(number, SIG_DFL);
        raise(number);
    }
}

void catch_interrupts(void)
{
    static const int SIGNALS[] = {SIGINT, SIGTERM, SIGHUP};
    struct sigaction action = {.sa_handler = note_signal, .sa_flags = SA_RESTART}, before;
    for (int i = 0; i < COUNT_OF(SIGNALS); i++)
        if (sigaction(SIGNALS[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN) /* as under nohup */
            sigaction(SIGNALS[i], &action, NULL);
}

bool interrupted(void)
{
    return caught != 0;
}

void stop_program(void)
{
    fflush(stderr);
    if (caught) {
        signal(caught, SIG_DFL);
        raise(caught);
    }
    _Exit(OUTCOME_ERROR);
}
