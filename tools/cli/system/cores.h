/* Shares the cores between matrices. */
#ifndef CLI_CORES_H
#define CLI_CORES_H

typedef struct {
    int jobs;    /* matrices at once */
    int threads; /* for each, in the library and in the BLAS; 0 leaves both to their defaults */
} core_plan;

/* Takes what the user asked for, with 0 for what was not, and sets the BLAS's threads to the answer.
 * Call it once, before outputs_run. */
core_plan share_cores(int jobs, int threads, int inputs);

#endif
