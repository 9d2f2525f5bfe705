/* The library's calls that write reports. The program's tests cover what the formats say. */
#include "base/memory.h"
#include "support/harness.h"

#include <eigenproof/eigenproof.h>

#include <stdbool.h>
#include <string.h>

static char written[1 << 16];
static eigp_options *options;
static eigp_result *result;
static eigp_report *report;

static int collect(void *refusal, const char *bytes, size_t size)
{
    if (refusal || strlen(written) + size >= sizeof written)
        return 1;
    strncat(written, bytes, size);
    return 0;
}

static void solve(void)
{
    const double a[] = {1, 2, 3, 5}, claims[] = {1, 6.5};
    CU_ASSERT_FATAL(eigp_options_new(&options) == EIGP_OK && eigp_options_set_vectors(options, 1) == EIGP_OK);
    CU_ASSERT_FATAL(eigp_dverify(EIGP_COL_MAJOR, 2, a, 2, options, &result) == EIGP_OK);
    CU_ASSERT_FATAL(eigp_dcheck(EIGP_COL_MAJOR, 2, a, 2, 2, claims, NULL, NULL, 2, NULL, &report) == EIGP_OK);
}

static void release(void)
{
    eigp_options_free(options);
    eigp_result_free(result);
    eigp_report_free(report);
}

static bool write_everything(eigp_command command)
{
    eigp_record *record = NULL;
    eigp_plot *plot = NULL;
    *written = '\0';
    bool whole = eigp_record_new(command, &record) == EIGP_OK &&
                 eigp_record_set_text(record, "warnings", "one\ntwo\n") == EIGP_OK;
    if (command == EIGP_COMMAND_VERIFY)
        whole = whole && eigp_record_set_result(record, result) == EIGP_OK &&
                eigp_record_set_options(record, options) == EIGP_OK;
    else
        whole = whole && eigp_record_set_report(record, report) == EIGP_OK;
    for (eigp_format format = 0; whole && format <= EIGP_FORMAT_CSV_HEADER; format++)
        whole = eigp_record_write(record, format, 0, collect, NULL) == EIGP_OK;
    whole = whole && eigp_plot_new(&plot) == EIGP_OK && eigp_plot_add_record(plot, record) == EIGP_OK &&
            eigp_plot_write(plot, collect, NULL) == EIGP_OK;
    eigp_plot_free(plot);
    eigp_record_free(record);
    return whole;
}

static void a_failed_allocation_leaves_a_true_beginning(void)
{
    static char expected[sizeof written];
    solve();
    for (eigp_command command = 0; command <= EIGP_COMMAND_CHECK; command++) {
        CU_ASSERT_FATAL(write_everything(command));
        CU_ASSERT(strstr(written, "\"warnings\": [\"one\", \"two\"]") && strstr(written, "</svg>"));
        memcpy(expected, written, sizeof written);
        bool struck = true;
        for (long live = egp_live_allocations(), successes = 0; struck; successes++) {
            egp_fail_allocation_after(successes);
            bool whole = write_everything(command);
            struck = egp_fail_allocation_after(-1) < 0;
            CU_ASSERT(whole != struck && egp_live_allocations() == live);
            CU_ASSERT(strncmp(written, expected, strlen(written)) == 0);
        }
    }
    release();
}

static void misuse_and_a_full_sink_are_statuses(void)
{
    eigp_record *record;
    solve();
    CU_ASSERT_FATAL(eigp_record_new(EIGP_COMMAND_VERIFY, &record) == EIGP_OK);
    CU_ASSERT_EQUAL(eigp_record_exit_status(record), 2);
    CU_ASSERT_EQUAL(eigp_record_write(record, EIGP_FORMAT_JSON, 0, collect, NULL), EIGP_ERROR_ARGUMENT);
    CU_ASSERT_EQUAL(eigp_record_set_report(record, report), EIGP_ERROR_ARGUMENT);
    CU_ASSERT_EQUAL(eigp_record_set_text(record, "colour", "red"), EIGP_ERROR_ARGUMENT);
    CU_ASSERT_EQUAL(eigp_record_set_result(record, result), EIGP_OK);
    CU_ASSERT_EQUAL(eigp_record_exit_status(record), 0);
    CU_ASSERT_EQUAL(eigp_record_write(record, EIGP_FORMAT_JSON, 1U << 20, collect, NULL),
                    EIGP_ERROR_ARGUMENT);
    CU_ASSERT_EQUAL(eigp_record_write(record, EIGP_FORMAT_JSON, 0, NULL, NULL), EIGP_ERROR_ARGUMENT);
    CU_ASSERT_EQUAL(eigp_record_write(record, EIGP_FORMAT_JSON, 0, collect, record), EIGP_CANCELLED);
    eigp_record_free(record);
    release();
}

int main(void)
{
    const test_case cases[] = {TEST_CASE(a_failed_allocation_leaves_a_true_beginning),
                               TEST_CASE(misuse_and_a_full_sink_are_statuses)};
    return RUN_CASES("records", cases);
}
