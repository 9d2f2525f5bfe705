#include "cli/system/cores.h"

#include "cli/system/address_space.h"
#include "cli/system/support.h"

#include "platform/platform.h"

#include <eigenproof/eigenproof.h>

#include <stdlib.h>

static int smaller(int a, int b)
{
    return a < b ? a : b;
}

static int usable_cores(void)
{
    return smaller(smaller(egp_platform_cores(), egp_platform_core_quota()), EIGP_MAX_THREADS);
}

/* The count that the environment asks for, in OpenBLAS's order of precedence; 0 if it asks for none. */
static int threads_by_environment(void)
{
    static const char *const NAMES[] = {"OPENBLAS_NUM_THREADS", "GOTO_NUM_THREADS", "OMP_NUM_THREADS"};
    for (int i = 0; i < COUNT_OF(NAMES); i++) {
        const char *setting = getenv(NAMES[i]);
        long threads = setting ? strtol(setting, NULL, 10) : 0;
        if (threads > 0)
            return threads < EIGP_MAX_THREADS ? (int)threads : EIGP_MAX_THREADS;
    }
    return 0;
}

core_plan share_cores(int jobs, int threads, int inputs)
{
    int cores = usable_cores(), affordable = address_space_threads();
    if (affordable > 0) {
        cores = smaller(cores, affordable);
        threads = smaller(threads, affordable);
    }
    core_plan plan = {smaller(smaller(jobs, inputs), threads > 0 ? cores / threads : cores), threads};
    if (plan.jobs < 1)
        plan.jobs = 1;
    int asked = threads_by_environment();
    if (threads == 0 && (asked > 0 || plan.jobs > 1 || affordable > 0))
        plan.threads = smaller(asked > 0 ? asked : cores, cores / plan.jobs);
    address_space_set_aside(plan.jobs * plan.threads);
    if (plan.threads > 0)
        eigp_set_blas_threads(plan.threads);
    return plan;
}
