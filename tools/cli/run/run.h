/* A run's report and plot. Both are opened before any work, so that a bad path costs nothing. */
#ifndef CLI_OUTPUTS_H
#define CLI_OUTPUTS_H

#include "cli/arguments/common_settings.h"
#include "cli/files/sink.h"
#include "cli/run/batch.h"
#include "report/plot.h"

typedef struct {
    sink report;
    sink drawing; /* its `file` is NULL without --plot */
    plot figure;
    bool show_progress;
} outputs;

bool outputs_open(outputs *out, const common_settings *settings);

/* Runs the batch. If that stops early, this keeps what is finished and ends the program. */
void outputs_run(outputs *out, batch_plan plan);

/* Puts the report and the plot in place, and returns whether it could. */
bool outputs_finish(outputs *out);

#endif
