#include "cli/commands/commands.h"

#include "cli/files/inputs.h"
#include "cli/files/resume.h"
#include "cli/run/run.h"
#include "cli/system/address_space.h"
#include "cli/system/console.h"
#include "cli/system/cores.h"
#include "cli/system/paths.h"
#include "report/verify.h"

#include <math.h>
#include <stdlib.h>

/* What reading may need for each byte of a file, which may be compressed, and what its matrix then keeps. */
static const double READING_BYTES_PER_BYTE = 32, PARSED_BYTES_PER_BYTE = 4;

typedef struct {
    verify_record record;
    const earlier_record *earlier; /* stands in for the record, under --resume */
} answer;

typedef struct {
    verify_settings settings;
    char *options;            /* as JSON */
    const char *shared_error; /* of --mass or --radius-file: it is every input's */
    input_list inputs;
    earlier_report *earlier;
    answer *answers;
    outputs out;
    int tally[COUNT_OF(OUTCOME_NAMES)], resumed;
} verify_run;

static const char *kind_of(const eigp_matrix *matrix)
{
    if (eigp_matrix_field(matrix) == EIGP_REAL)
        return eigp_matrix_is_hermitian(matrix) ? "real symmetric" : "real";
    return eigp_matrix_is_hermitian(matrix) ? "complex Hermitian" : "complex";
}

/* Roughly the bytes that a result holds: a bound takes less room than its text. */
static double bytes_held(const verify_record *record)
{
    double boxes = 0, per_column = record->settings->vectors ? eigp_result_order(record->result) : 0;
    for (int i = 0; i < eigp_result_size(record->result); i++)
        boxes += 1 + per_column * eigp_result_count(record->result, i);
    return 4 * boxes * (double)eigp_result_text_size(record->result);
}

static void print_notice(void *record, const char *message)
{
    complain("%s: %s", ((const verify_record *)record)->input.path, message);
}

/* Returns the bytes that the record holds. */
static double prove(verify_record *record, batch_job *job)
{
    const eigp_matrix *matrix = record->input.matrix;
    record->kind = kind_of(matrix);
    record->warnings = copy_text(eigp_matrix_warnings(matrix));
    const char *culprit;
    eigp_options *options = verify_library_options(record->settings, &culprit);
    if (!options) {
        record->input.error = format_text("%s: %s: %s", record->input.path, culprit, eigp_last_error());
        return 0;
    }
    double needed = eigp_verify_memory(matrix, options);
    batch_reserve(job, needed);
    if (needed <= eigp_memory_available()) /* otherwise the library refuses, with better advice */
        record->input.error = address_space_refusal(
            record->input.path, needed + PARSED_BYTES_PER_BYTE * (double)record->input.size);
    if (!record->input.error && (eigp_options_set_progress(options, batch_progress, job) < 0 ||
                                 eigp_options_set_notice(options, print_notice, record) < 0 ||
                                 eigp_verify(matrix, options, &record->result) < 0))
        record->input.error = format_text("%s: %s", record->input.path, eigp_last_error());
    eigp_options_free(options);
    return record->result ? fmin(needed, bytes_held(record)) : 0;
}

static double work(void *context, int i, batch_job *job)
{
    const verify_run *run = context;
    const input_entry *entry = &run->inputs.entries[i];
    answer *slot = &run->answers[i];
    verify_record *record = &slot->record;
    *record = (verify_record){.settings = &run->settings, .options = run->options, .input.path = entry->path};
    if (entry->error || run->shared_error) {
        record->input.error = copy_text(entry->error ? entry->error : run->shared_error);
        return 0;
    }
    struct stat status;
    batch_reserve(job, stat(entry->path, &status) == 0 ? READING_BYTES_PER_BYTE * (double)status.st_size : 0);
    double start = seconds_now(), held = 0;
    if (!source_read(&record->input))
        return 0;
    slot->earlier = run->earlier ? resume_find(run->earlier, &record->input) : NULL;
    if (!slot->earlier &&
        source_parse(&record->input, (eigp_entries)run->settings.common.entries, EIGP_READ_SQUARE)) {
        record->read_seconds = seconds_now() - start;
        held = prove(record, job);
    }
    source_unload(&record->input);
    return held;
}

static bool is_batch(const verify_run *run)
{
    return run->inputs.count > 1 || run->settings.shards > 1;
}

static void write_record(verify_run *run, const verify_record *record)
{
    FILE *out = run->out.report.file;
    if (record->warnings)
        print_warnings(record->warnings);
    if (!record->result)
        complain("%s", record->input.error);
    if (run->settings.common.format == FORMAT_JSON) {
        write_verify_json(record, out);
    } else if (run->settings.common.format == FORMAT_CSV) {
        write_verify_csv(record, out);
    } else if (record->result || is_batch(run) || out != stdout) { /* a lone error is said once */
        write_verify_table(record, out);
        fputs(is_batch(run) ? "\n" : "", out);
    }
}

static void draw(verify_run *run, const answer *slot)
{
    if (slot->earlier)
        resume_plot(slot->earlier, plot_add_panel(&run->out.figure, slot->record.input.path));
    else if (slot->record.result)
        plot_add_result(plot_add_panel(&run->out.figure, slot->record.input.path), slot->record.result);
}

static bool report(void *context, int i)
{
    verify_run *run = context;
    answer *slot = &run->answers[i];
    verify_record *record = &slot->record;
    if (slot->earlier)
        resume_copy(slot->earlier, run->out.report.file);
    else
        write_record(run, record);
    if (!sink_checkpoint(&run->out.report))
        return false;
    if (run->out.drawing.file)
        draw(run, slot);
    run->tally[slot->earlier ? resume_outcome(slot->earlier) : record_outcome(record)]++;
    run->resumed += slot->earlier != NULL;
    source_free(&record->input);
    free(record->warnings);
    eigp_result_free(record->result);
    return true;
}

static const char *name(void *context, int i)
{
    return ((const verify_run *)context)->inputs.entries[i].path;
}

static char *batch_summary(const verify_run *run)
{
    const int *tally = run->tally;
    text_stream text;
    fprintf(text_stream_open(&text), "%d input%s: %d verified, %d wide, %d error%s", run->inputs.count,
            plural(run->inputs.count), tally[OUTCOME_VERIFIED], tally[OUTCOME_WIDE], tally[OUTCOME_ERROR],
            plural(tally[OUTCOME_ERROR]));
    if (run->earlier)
        fprintf(text.file, "; %d kept from the earlier report", run->resumed);
    if (run->inputs.passed_over > 0)
        fprintf(text.file, "; %d other file%s passed over", run->inputs.passed_over,
                plural(run->inputs.passed_over));
    return text_stream_close(&text);
}

/* Resuming with fewer inputs loses no result. */
static void keep_other_records(verify_run *run)
{
    for (int i = 0; i < run->inputs.count; i++)
        resume_supersede(run->earlier, run->inputs.entries[i].path);
    int others = resume_copy_others(run->earlier, run->out.report.file);
    if (others > 0)
        complain("warning: %s also keeps the earlier result%s of %d input%s outside this run",
                 run->settings.common.output, plural(others), others, plural(others));
}

static outcome finish(verify_run *run, double seconds)
{
    bool in_table = run->settings.common.format == FORMAT_TABLE && is_batch(run);
    bool seen = in_table && run->out.report.file == stdout && is_open_as("/dev/stderr", fileno(stdout));
    char *summary = batch_summary(run);
    if (in_table)
        fprintf(run->out.report.file, "%s\n", summary);
    if (run->earlier)
        keep_other_records(run);
    bool whole = outputs_finish(&run->out);
    if (whole && run->out.show_progress && !seen && (is_batch(run) || run->earlier))
        complain("%s (%.1f s)", summary, seconds);
    free(summary);
    if (!whole || run->tally[OUTCOME_ERROR] > 0)
        return OUTCOME_ERROR;
    return run->tally[OUTCOME_WIDE] > 0 ? OUTCOME_WIDE : OUTCOME_VERIFIED;
}

/* Reads what the inputs share. Returns false if the run cannot start. */
static bool prepare(verify_run *run)
{
    verify_settings *settings = &run->settings;
    eigp_entries entries = (eigp_entries)settings->common.entries;
    if (!source_load(&settings->mass, entries, EIGP_READ_SQUARE))
        run->shared_error = settings->mass.error;
    else if (!source_load(&settings->radii, EIGP_ENTRIES_EXACT,
                          EIGP_READ_SQUARE)) /* rounding could shrink one */
        run->shared_error = settings->radii.error;
    run->options = verify_options_json(settings);
    if (!settings->resume)
        return true;
    if (run->shared_error) /* the earlier report is worth more than a list of errors */
        complain("%s", run->shared_error);
    else
        run->earlier = resume_open(settings->common.output, run->options);
    return run->earlier != NULL;
}

static outcome run_batch(verify_run *run)
{
    common_settings *common = &run->settings.common;
    double start = seconds_now();
    if (!prepare(run) || !outputs_open(&run->out, common))
        return OUTCOME_ERROR;
    core_plan cores = share_cores(run->settings.jobs, common->threads, run->inputs.count);
    common->threads = cores.threads;
    run->answers = allocate_zeroed((size_t)run->inputs.count, sizeof *run->answers);
    if (common->format == FORMAT_CSV && run->settings.shard == 1) /* so that the pieces concatenate */
        write_verify_csv_header(run->out.report.file);
    outputs_run(&run->out, (batch_plan){.count = run->inputs.count,
                                        .workers = cores.jobs,
                                        .context = run,
                                        .name = name,
                                        .work = work,
                                        .report = report});
    return finish(run, seconds_now() - start);
}

int verify_command(int count, char **arguments)
{
    verify_run run = {0};
    arguments_status parsed = verify_parse(&run.settings, &count, arguments);
    if (parsed != ARGUMENTS_PARSED)
        return parsed == ARGUMENTS_ANSWERED ? EXIT_SUCCESS : OUTCOME_ERROR;
    for (int i = 0; i < count; i++)
        inputs_add(&run.inputs, arguments[i], &run.settings.common);
    inputs_keep_shard(&run.inputs, run.settings.shard, run.settings.shards);
    outcome worst = run_batch(&run);
    free(run.answers);
    free(run.options);
    resume_close(run.earlier);
    inputs_free(&run.inputs);
    source_free(&run.settings.mass);
    source_free(&run.settings.radii);
    return (int)worst;
}
