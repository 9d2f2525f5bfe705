/* What every command does: it finds and reads the inputs, shares cores and memory between them, resumes,
 * writes the report and the plot, and gives the exit status. A command adds only its question. */
#ifndef CLI_RUN_H
#define CLI_RUN_H

#include "cli/arguments/common_settings.h"
#include "cli/files/source.h"
#include "cli/run/batch.h"

/* The work on one input. */
typedef struct {
    source input; /* with its matrix; its `error` is the record's */
    eigp_record *record;
    batch_job *job; /* the context of batch_progress */
    char *warnings; /* at first the matrix's */
    double read_seconds;
    void *answer; /* what the record borrows */
} input_task;

typedef struct {
    eigp_command command;
    common_settings *settings; /* `threads` is settled before any question is asked */
    void *context;
    bool takes_folders;
    unsigned read_flags, write_flags;
    const char *shared_error; /* of a file that the inputs share: it is every input's */
    /* Notes in a new record what does not depend on the input. */
    void (*describe)(const void *context, eigp_record *record);
    /* On a worker thread, gives the record its answer or the input its error. Returns the bytes that the
     * answer holds. */
    double (*ask)(const void *context, input_task *work);
    void (*release)(void *answer);
} command_plan;

outcome run_command(const command_plan *plan, int count, char *const *paths);

/* Waits until the library's estimate fits beside the other jobs. Returns false, with the input's error, if it
 * never can. */
bool task_reserve(input_task *work, double bytes);

/* An eigp_notice, whose context is the task. */
void task_notice(void *work, const char *message);

#endif
