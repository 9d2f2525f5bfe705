#include "measure.h"

#include <dlfcn.h>
#include <malloc.h>
#include <math.h>
#include <sched.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { LINE_SIZE = 256, USUAL_REPEATS = 3, SECONDS_FOR_REPEATS = 2 };

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

/* The value in the first line "key: value" of a file, kept in `line`; or NULL. */
static const char *find_value(const char *path, const char *key, char line[LINE_SIZE])
{
    FILE *file = fopen(path, "re");
    if (!file)
        return NULL;
    const char *colon = NULL;
    while (!colon && fgets(line, LINE_SIZE, file))
        if (strncmp(line, key, strlen(key)) == 0)
            colon = strchr(line, ':');
    fclose(file);
    if (!colon)
        return NULL;
    line[strcspn(line, "\n")] = '\0';
    return colon + 1 + strspn(colon + 1, " \t");
}

static double peak_resident_bytes(void)
{
    char line[LINE_SIZE];
    const char *kilobytes = find_value("/proc/self/status", "VmHWM", line);
    return kilobytes ? 1024 * strtod(kilobytes, NULL) : NAN;
}

/* Gives free memory back, so that a call cannot reuse it unseen, and lowers the peak to what is left. */
static double restart_peak(void)
{
#ifdef __GLIBC__
    malloc_trim(0);
#endif
    FILE *file = fopen("/proc/self/clear_refs", "we");
    if (!file)
        return NAN;
    bool written = fputs("5", file) >= 0;
    return fclose(file) == 0 && written ? peak_resident_bytes() : NAN;
}

static void run_once(measured_call call, void *context, measurement *best)
{
    double bytes_before = restart_peak();
    double start = now();
    best->status = call(context);
    best->seconds = fmin(best->seconds, now() - start);
    best->peak_bytes = peak_resident_bytes() - bytes_before;
}

static bool has_another(int repeats, int runs, double start)
{
    if (repeats != REPEATS_AS_TIME_ALLOWS)
        return runs < repeats;
    return runs == 0 || (runs < USUAL_REPEATS && now() - start < SECONDS_FOR_REPEATS);
}

measurement measure(int repeats, measured_call call, void *context)
{
    measurement best = {.seconds = INFINITY};
    double start = now();
    for (int run = 0; has_another(repeats, run, start); run++)
        run_once(call, context, &best);
    return best;
}

comparison compare(int repeats, measured_call theirs, measured_call ours, void *context)
{
    comparison best = {{.seconds = INFINITY}, {.seconds = INFINITY}};
    double start = now();
    for (int run = 0; has_another(repeats, run, start) && best.ours.status >= 0; run++) {
        run_once(theirs, context, &best.theirs);
        run_once(ours, context, &best.ours);
    }
    return best;
}

/* The provider is a build option, so OpenBLAS's own functions may be missing. */
static void print_blas(void)
{
    const char *(*configuration)(void) = (const char *(*)(void))dlsym(RTLD_DEFAULT, "openblas_get_config");
    const char *(*core)(void) = (const char *(*)(void))dlsym(RTLD_DEFAULT, "openblas_get_corename");
    int (*threads)(void) = (int (*)(void))dlsym(RTLD_DEFAULT, "openblas_get_num_threads");
    Dl_info library;
    if (configuration && core && threads)
        printf("BLAS:       %s; kernel %s, threads %d\n", configuration(), core(), threads());
    else
        printf("BLAS:       %s\n",
               dladdr(dlsym(RTLD_DEFAULT, "dgemm_"), &library) ? library.dli_fname : "unknown");
}

int thread_count(int setting)
{
    cpu_set_t cores;
    if (setting > 0)
        return setting;
    return sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
}

void print_machine(int threads, int repeats)
{
    char line[LINE_SIZE];
    const char *model = find_value("/proc/cpuinfo", "model name", line);
    printf("processor:  %s; cores %d\n", model ? model : "unknown", thread_count(0));
    print_blas();
    printf("eigenproof: %s; kernel %s, threads %d\n", eigp_version(), eigp_kernel_name(),
           thread_count(threads));
    if (repeats == REPEATS_AS_TIME_ALLOWS)
        printf("times:      best of %d, or of those begun within %d s\n", USUAL_REPEATS, SECONDS_FOR_REPEATS);
    else
        printf("times:      best of %d\n", repeats);
}
