#include "base/environment.h"

#include <flint/flint.h>
#include <pthread.h>
#include <time.h>

static locale_t c_locale;
static pthread_key_t thread_end;
static bool has_thread_end;
static pthread_once_t prepared = PTHREAD_ONCE_INIT;
static _Thread_local bool is_inside;
static _Thread_local void (*chores[EGP_CHORE_KINDS])(void);

/* MPFR and FLINT keep caches for each thread, which a caller who never sees them cannot free. */
static void free_thread_caches(void *unused)
{
    (void)unused;
    mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
    flint_cleanup();
}

static void prepare(void)
{
    c_locale = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    has_thread_end = pthread_key_create(&thread_end, free_thread_caches) == 0;
}

void egp_environment_enter(egp_environment *saved)
{
    saved->is_outermost = !is_inside;
    is_inside = true;
    fegetenv(&saved->floating_point);
    fesetenv(FE_DFL_ENV); /* this also clears flush-to-zero and denormals-are-zero */
    pthread_once(&prepared, prepare);
    if (has_thread_end)
        pthread_setspecific(thread_end, &thread_end); /* any value but NULL */
    saved->locale = uselocale(c_locale);
    saved->emin = mpfr_get_emin();
    saved->emax = mpfr_get_emax();
    saved->flags = mpfr_flags_save();
    mpfr_set_emin(mpfr_get_emin_min());
    mpfr_set_emax(mpfr_get_emax_max());
}

void egp_environment_leave(const egp_environment *saved)
{
    for (int kind = 0; saved->is_outermost && kind < EGP_CHORE_KINDS; kind++)
        if (chores[kind]) {
            chores[kind]();
            chores[kind] = NULL;
        }
    is_inside = !saved->is_outermost;
    mpfr_set_emin(saved->emin);
    mpfr_set_emax(saved->emax);
    mpfr_flags_restore(saved->flags, MPFR_FLAGS_ALL);
    uselocale(saved->locale);
    fesetenv(&saved->floating_point);
}

bool egp_environment_defer(egp_chore kind, void (*chore)(void))
{
    if (is_inside)
        chores[kind] = chore;
    return is_inside;
}

double egp_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}
