/* Time and memory of a call. */
#ifndef BENCH_MEASURE_H
#define BENCH_MEASURE_H

#include <eigenproof/common.h>

typedef eigp_status (*measured_call)(void *context);

typedef struct {
    double seconds;    /* the best run */
    double peak_bytes; /* the last run's growth of resident memory; NaN where the system does not tell */
    eigp_status status;
} measurement;

typedef struct {
    measurement theirs, ours;
} comparison;

/* Three runs, or fewer where they take long. */
enum { REPEATS_AS_TIME_ALLOWS = -1 };

measurement measure(int repeats, measured_call call, void *context);

/* Runs the two in turn, so that a change in the machine's load meets both. Stops at an error of ours. */
comparison compare(int repeats, measured_call theirs, measured_call ours, void *context);

int thread_count(int setting); /* 0 is one a core */

/* The processor, the BLAS and our kernel. */
void print_machine(int threads, int repeats);

#endif
