#include "cli/commands/commands.h"

#include "cli/run/run.h"
#include "cli/system/address_space.h"
#include "cli/system/console.h"
#include "cli/system/cores.h"
#include "report/check.h"

#include <stdlib.h>

/* A batch of one, so that the main thread is free to show progress and to answer an interrupt. */
typedef struct {
    check_settings settings;
    eigp_check_options *options;
    check_record record;
    outputs out;
} check_run;

static bool read_matrix(source *file, eigp_entries entries)
{
    return !file->path || (source_read(file) && source_parse(file, entries, EIGP_READ_SQUARE));
}

static bool read_array(source *file)
{
    return !file->path || (source_read(file) && source_parse_array(file));
}

/* Returns the first error, or NULL. */
static const char *read_inputs(check_record *record)
{
    eigp_entries entries = (eigp_entries)record->settings->common.entries;
    if (!read_matrix(&record->matrix, entries))
        return record->matrix.error;
    if (!read_matrix(&record->mass, entries))
        return record->mass.error;
    if (!read_array(&record->values))
        return record->values.error;
    return read_array(&record->vectors) ? NULL : record->vectors.error;
}

static char *gather_warnings(const check_record *record)
{
    return format_text("%s%s%s%s%s", eigp_matrix_warnings(record->matrix.matrix),
                       record->mass.matrix ? eigp_matrix_warnings(record->mass.matrix) : "",
                       eigp_array_warnings(record->values.array),
                       record->vectors.array ? eigp_array_warnings(record->vectors.array) : "",
                       record->claims.warning ? record->claims.warning : "");
}

/* NULL, or a new message where the dense proof cannot run under an address-space limit. */
static char *memory_refusal(const check_record *record)
{
    eigp_options *proving;
    eigp_expect expect = (eigp_expect)record->settings->expect;
    if (eigp_options_new(&proving) < 0)
        fatal(eigp_last_error());
    eigp_options_set_mass(proving, record->mass.matrix);
    eigp_options_set_vectors(proving, record->vectors.path != NULL);
    if (expect != EIGP_EXPECT_ALL && record->claims.count < eigp_matrix_rows(record->matrix.matrix))
        eigp_options_select_smallest(proving, record->claims.count);
    double needed = eigp_verify_memory(record->matrix.matrix, proving);
    eigp_options_free(proving);
    return needed <= eigp_memory_available() ? address_space_refusal(record->matrix.path, needed) : NULL;
}

static void print_notice(void *record, const char *message)
{
    complain("%s: %s", ((const check_record *)record)->matrix.path, message);
}

static void judge(check_run *run, batch_job *job)
{
    check_record *record = &run->record;
    double start = seconds_now();
    if ((record->error = memory_refusal(record)))
        return;
    if (eigp_check_options_set_mass(run->options, record->mass.matrix) < 0 ||
        eigp_check_options_set_threads(run->options, run->settings.common.threads) < 0 ||
        eigp_check_options_set_progress(run->options, batch_progress, job) < 0 ||
        eigp_check_options_set_notice(run->options, print_notice, record) < 0 ||
        claims_judge(&record->claims, record->matrix.matrix, run->options, &record->report) < 0)
        record->error = format_text("%s: %s", source_name(&record->matrix), eigp_last_error());
    record->without_digits = eigp_report_without_digits(record->report);
    record->check_seconds = seconds_now() - start;
}

/* The shape is an error, but the message tells what the transposed file would get. */
static void refuse_shape(check_run *run, batch_job *job)
{
    check_record *record = &run->record;
    if (record->claims.fits_transposed)
        judge(run, job);
    free(record->error);
    if (record->report)
        record->error =
            format_text("%s; the transposed file would %s, so %s --transposed", record->claims.error,
                        eigp_report_verdict(record->report) == EIGP_PASS ? "pass" : "fit",
                        run->settings.transposed ? "drop" : "try");
    else
        record->error = copy_text(record->claims.error);
    eigp_report_free(record->report);
    record->report = NULL;
}

static double work(void *context, int i, batch_job *job)
{
    (void)i;
    check_run *run = context;
    check_record *record = &run->record;
    double start = seconds_now();
    const char *error = read_inputs(record);
    record->read_seconds = seconds_now() - start;
    if (error) {
        record->error = copy_text(error);
        return 0;
    }
    if (claims_arrange(&record->claims, &run->settings, record->matrix.matrix, &record->values,
                       &record->vectors))
        judge(run, job);
    else
        refuse_shape(run, job);
    record->warnings = gather_warnings(record);
    return 0;
}

static bool report(void *context, int i)
{
    (void)i;
    check_run *run = context;
    const check_record *record = &run->record;
    FILE *out = run->out.report.file;
    if (record->warnings)
        print_warnings(record->warnings);
    if (record->error)
        complain("%s", record->error);
    if (run->settings.common.format == FORMAT_JSON)
        write_check_json(record, out);
    else if (run->settings.common.format == FORMAT_CSV)
        write_check_csv(record, out);
    else if (record->report || out != stdout) /* an error is said once */
        write_check_table(record, out);
    if (record->report && run->out.drawing.file)
        plot_add_check(plot_add_panel(&run->out.figure, record->matrix.path), record);
    return sink_checkpoint(&run->out.report);
}

static const char *name(void *context, int i)
{
    (void)i;
    return ((const check_run *)context)->settings.matrix;
}

static outcome run_check(check_run *run)
{
    check_settings *settings = &run->settings;
    run->record = (check_record){.settings = settings,
                                 .matrix.path = settings->matrix,
                                 .mass.path = settings->common.mass,
                                 .values.path = settings->values,
                                 .vectors.path = settings->vectors};
    if (!outputs_open(&run->out, &settings->common))
        return OUTCOME_ERROR;
    settings->common.threads = share_cores(1, settings->common.threads, 1).threads;
    outputs_run(
        &run->out,
        (batch_plan){.count = 1, .workers = 1, .context = run, .name = name, .work = work, .report = report});
    if (!outputs_finish(&run->out) || !run->record.report)
        return OUTCOME_ERROR;
    return eigp_report_verdict(run->record.report) == EIGP_PASS ? OUTCOME_VERIFIED : OUTCOME_WIDE;
}

static void free_record(check_record *record)
{
    source_free(&record->matrix);
    source_free(&record->mass);
    source_free(&record->values);
    source_free(&record->vectors);
    claims_free(&record->claims);
    free(record->warnings);
    free(record->error);
    eigp_report_free(record->report);
}

int check_command(int count, char **arguments)
{
    check_run run = {0};
    arguments_status parsed = check_parse(&run.settings, count, arguments);
    if (parsed != ARGUMENTS_PARSED)
        return parsed == ARGUMENTS_ANSWERED ? EXIT_SUCCESS : OUTCOME_ERROR;
    if (!(run.options = check_library_options(&run.settings)))
        return OUTCOME_ERROR;
    outcome status = run_check(&run);
    free_record(&run.record);
    eigp_check_options_free(run.options);
    return (int)status;
}
