#include "report/plot.h"

#include "base/environment.h"
#include "base/error.h"
#include "base/memory.h"
#include "check/report.h"
#include "report/box_text.h"
#include "report/record.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Leaves room for margins and differences within long double's range. */
static const long double LARGEST_DRAWN = 1e4900L;

eigp_status eigp_plot_new(eigp_plot **plot)
{
    if (!plot)
        return EGP_FAIL(EIGP_ERROR_ARGUMENT, "the place for the plot is NULL");
    return (*plot = egp_allocate_zeroed(1, sizeof **plot)) ? EIGP_OK : EGP_NO_MEMORY();
}

void eigp_plot_free(eigp_plot *plot)
{
    if (!plot)
        return;
    for (size_t i = 0; i < plot->panel_count; i++) {
        egp_free(plot->panels[i].title);
        egp_free(plot->panels[i].marks);
    }
    egp_free(plot->panels);
    egp_free(plot);
}

/* Room for one more element, unless the plot fails. Capacities are powers of two. */
static void *with_room(eigp_plot *plot, void *array, size_t count, size_t size)
{
    void *grown = count & (count - 1) ? array : egp_reallocate(array, count ? 2 * count : 1, size);
    egp_writer_require(&plot->adding, grown ? EIGP_OK : EGP_NO_MEMORY());
    return grown ? grown : array;
}

eigp_status eigp_plot_add_panel(eigp_plot *plot, const char *title, int beyond)
{
    if (!plot || !title || beyond < 0)
        return EGP_FAIL(EIGP_ERROR_ARGUMENT,
                        "a panel needs a plot, a title and a count that is not negative");
    plot->panels = with_room(plot, plot->panels, plot->panel_count, sizeof *plot->panels);
    char *copy = egp_writer_allocate(&plot->adding, strlen(title) + 1, 1);
    if (copy)
        plot->panels[plot->panel_count++] =
            (egp_plot_panel){memcpy(copy, title, strlen(title) + 1), .left_out = beyond};
    return plot->adding.status;
}

/* To the latest panel. */
static void add_mark(eigp_plot *plot, egp_plot_mark mark)
{
    egp_plot_panel *panel = &plot->panels[plot->panel_count - 1];
    for (int k = 0; k < 4; k++)
        if (!(fabsl(mark.bound[k]) <= LARGEST_DRAWN)) {
            panel->left_out += mark.count;
            return;
        }
    panel->marks = with_room(plot, panel->marks, panel->mark_count, sizeof *panel->marks);
    if (egp_is_writing(&plot->adding))
        panel->marks[panel->mark_count++] = mark;
}

static void add_box(eigp_plot *plot, egp_mark_kind kind, const char *const bound[4], int count)
{
    egp_plot_mark mark = {.kind = kind, .count = count};
    for (int k = 0; k < 4; k++)
        mark.bound[k] = bound[k] ? strtold(bound[k], NULL) : NAN;
    add_mark(plot, mark);
}

eigp_status eigp_plot_add_rectangle(eigp_plot *plot, const char *re_lo, const char *re_hi, const char *im_lo,
                                    const char *im_hi, int count, int is_tight)
{
    if (!plot || plot->panel_count == 0 || count < 1)
        return EGP_FAIL(EIGP_ERROR_ARGUMENT, "a rectangle needs a plot with a panel, and a positive count");
    egp_environment saved;
    egp_environment_enter(&saved);
    add_box(plot, is_tight ? EGP_MARK_TIGHT : EGP_MARK_WIDE,
            (const char *const[]){re_lo, re_hi, im_lo, im_hi}, count);
    egp_environment_leave(&saved);
    return plot->adding.status;
}

static void add_result(eigp_plot *plot, const eigp_result *result, egp_box_text *box)
{
    for (int i = 0; i < eigp_result_size(result); i++) {
        egp_box_text_eigenvalue(box, i);
        add_box(plot, eigp_result_is_tight(result, i) ? EGP_MARK_TIGHT : EGP_MARK_WIDE, box->bound,
                eigp_result_count(result, i));
    }
}

static void add_report(eigp_plot *plot, const eigp_report *report, egp_box_text *box)
{
    static const egp_mark_kind KINDS[] = {EGP_MARK_CLAIM_PASSED, EGP_MARK_CLAIM_FAILED,
                                          EGP_MARK_CLAIM_UNDECIDED};
    for (int i = 0; i < eigp_report_eigenvalues(report); i++) {
        egp_box_text_eigenvalue(box, i);
        add_box(plot, EGP_MARK_TIGHT, box->bound, eigp_report_eigenvalue_count(report, i));
        if (eigp_report_eigenvalue_missed(report, i) > 0)
            add_box(plot, EGP_MARK_MISSED, box->bound, eigp_report_eigenvalue_count(report, i));
    }
    for (int j = 0; j < eigp_report_claims(report); j++) {
        double re = report->claims[j].re, im = report->claims[j].im;
        add_mark(plot, (egp_plot_mark){{re, re, im, im}, KINDS[eigp_report_claim_verdict(report, j)], 1});
    }
}

eigp_status eigp_plot_add_record(eigp_plot *plot, const eigp_record *record)
{
    if (!plot || !record)
        return EGP_FAIL(EIGP_ERROR_ARGUMENT, "the %s is NULL", plot ? "record" : "plot");
    if (!egp_has_answer(record))
        return EIGP_OK;
    EGP_TRY(eigp_plot_add_panel(plot, egp_fact(record, EGP_FACT_INPUT),
                                record->result ? eigp_result_beyond_count(record->result) : 0));
    egp_environment saved;
    egp_environment_enter(&saved);
    egp_box_text box = egp_box_text_new(record->result, record->report, &plot->adding);
    if (record->result)
        add_result(plot, record->result, &box);
    else
        add_report(plot, record->report, &box);
    egp_box_text_free(&box);
    egp_environment_leave(&saved);
    return plot->adding.status;
}
