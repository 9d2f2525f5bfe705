#include "cores.h"

#include <eigenproof/eigenproof.h>

#include <sched.h>
#include <stdio.h>
#include <stdlib.h>

static int smaller(int a, int b)
{
    return a < b ? a : b;
}

/* A container may see every core, and have the time of only a few. */
static int cores_by_quota(void)
{
    char line[64] = "";
    FILE *file = fopen("/sys/fs/cgroup/cpu.max", "re");
    if (!file)
        return EIGP_MAX_THREADS;
    char *rest = fgets(line, sizeof line, file);
    fclose(file);
    long quota = rest ? strtol(line, &rest, 10) : 0, period = rest ? strtol(rest, NULL, 10) : 0;
    return quota > 0 && period > 0 ? (int)((quota + period - 1) / period) : EIGP_MAX_THREADS;
}

static int usable_cores(void)
{
    cpu_set_t cores;
    int visible = sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
    return smaller(smaller(visible, cores_by_quota()), EIGP_MAX_THREADS);
}

core_plan share_cores(int jobs, int threads, int inputs)
{
    core_plan plan = {1, threads};
    if (jobs > 1 && inputs > 1) {
        int cores = usable_cores(), room = threads > 0 ? cores / threads : cores;
        if (room > 1)
            plan.jobs = smaller(smaller(jobs, inputs), room);
        if (threads == 0)
            plan.threads = cores / plan.jobs;
    }
    if (plan.threads > 0)
        eigp_set_blas_threads(plan.threads);
    return plan;
}
