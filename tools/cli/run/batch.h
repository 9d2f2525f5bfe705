/* Runs jobs on worker threads, within a memory budget, and reports them in order on the calling thread.
 * That thread never computes, so it can show progress and answer an interrupt in the middle of LAPACK. */
#ifndef CLI_BATCH_H
#define CLI_BATCH_H

#include <stdbool.h>

typedef struct batch_job batch_job;

typedef struct {
    int count, workers;
    double memory; /* bytes that the jobs share */
    bool show_progress;
    void *context;
    const char *(*name)(void *context, int i);
    /* Returns the bytes that its answer holds until it is reported. */
    double (*work)(void *context, int i, batch_job *job);
    /* Returns false to stop the batch. */
    bool (*report)(void *context, int i);
} batch_plan;

/* Returns whether every job was reported. After an interrupt it still reports each one that has finished.
 * On false, workers may be running yet: release nothing that they use, and call stop_program. */
bool batch_run(const batch_plan *plan);

/* Makes the job's share `bytes`, waiting until that fits. The oldest job waits only until it runs alone. */
void batch_reserve(batch_job *job, double bytes);

/* An eigp_progress, whose context is the batch_job. */
int batch_progress(void *job, const char *stage, double fraction);

#endif
