#include "check/settle.h"

#include "base/environment.h"
#include "base/error.h"
#include "check/values.h"
#include "matrix/matrix.h"

#include <stdio.h>

/* A value that is still undecided at this many digits lies on the tolerance's edge, or as good as. */
enum { MOST_DIGITS = 480, MOST_STEPS = 4 };

static const egp_ends WHOLE = {0, 0};

typedef struct {
    eigp_report *report;
    const eigp_matrix *a;
    eigp_options proving;
    double deadline;
    egp_ends ends; /* of the spectrum in the report */
} settling;

static bool has_open(const eigp_report *report, unsigned test)
{
    for (int i = 0; i < report->count; i++)
        if (report->claims[i].open & test)
            return true;
    return false;
}

/* The parts of the spectrum to try, each more than the one before. Returns how many. */
static int plan_steps(egp_ends steps[MOST_STEPS], const eigp_report *report, const eigp_matrix *a,
                      const eigp_check_options *options)
{
    const eigp_matrix *b = options->proving.mass;
    int m = report->count, more = 2 * m + 8, size = 0;
    bool is_low = report->expect == EIGP_EXPECT_SMALLEST, is_high = report->expect == EIGP_EXPECT_LARGEST;
    bool has_ends = a->is_hermitian && (!b || b->is_hermitian) && a->rows > options->largest_whole_order &&
                    report->expect != EIGP_EXPECT_ALL && m < a->rows / 4;
    if (has_ends && (is_low || is_high)) {
        steps[size++] = is_low ? (egp_ends){m, 0} : (egp_ends){0, m};
        steps[size++] = is_low ? (egp_ends){more, 0} : (egp_ends){0, more};
        steps[size++] = is_low ? (egp_ends){more, m} : (egp_ends){m, more};
        return size;
    }
    if (has_ends && a->column_start && more < a->rows / 8) { /* an iterative solver mostly finds an end */
        if (report->expect != EIGP_EXPECT_LARGEST_MAGNITUDE)
            steps[size++] = (egp_ends){m + 1, 0};
        steps[size++] = (egp_ends){m + 1, m + 1};
        steps[size++] = (egp_ends){more, more};
    }
    steps[size++] = WHOLE;
    return size;
}

/* Replaces the spectrum and the verdicts. EIGP_WIDE where it keeps those before, or has still none. */
static eigp_status attempt(settling *s, egp_ends ends)
{
    eigp_report *report = s->report;
    egp_spectrum spectrum;
    bool is_whole = ends.low == 0 && ends.high == 0, is_first = !report->spectrum.sites;
    if (s->proving.time_limit >= 0)
        s->proving.time_limit = fmax(0, s->deadline - egp_now());
    eigp_status status = egp_spectrum_prove(&spectrum, s->a, &s->proving, ends);
    bool is_final = status == EIGP_CANCELLED || (is_first && (is_whole || status != EIGP_ERROR_UNSUPPORTED));
    if (status < 0 && !is_final) {
        snprintf(report->note, sizeof report->note, "%s", is_first ? "" : eigp_last_error());
        return EIGP_WIDE;
    }
    if (status != EIGP_OK)
        return status;
    egp_spectrum_free(&report->spectrum);
    report->spectrum = spectrum;
    s->ends = ends;
    return egp_judge_values(report);
}

static bool needs_more_eigenvalues(const eigp_report *report)
{
    return egp_spectrum_has_gap(&report->spectrum) &&
           (has_open(report, EGP_OPEN_IN_GAP) || report->set_verdict == EIGP_UNDECIDED);
}

static bool needs_more_digits(const settling *s)
{
    const eigp_report *report = s->report;
    bool is_open = has_open(report, EGP_OPEN_VALUE) ||
                   (report->set_verdict == EIGP_UNDECIDED && !has_open(report, EGP_OPEN_IN_GAP));
    bool has_time = s->proving.time_limit < 0 || egp_now() < s->deadline;
    return is_open && has_time && s->proving.digits < MOST_DIGITS && !*egp_spectrum_limit(&report->spectrum);
}

eigp_status egp_settle_values(eigp_report *report, const eigp_matrix *a, const eigp_check_options *options)
{
    settling s = {report, a, options->proving, egp_now() + options->proving.time_limit, WHOLE};
    egp_ends steps[MOST_STEPS];
    int count = plan_steps(steps, report, a, options);
    eigp_status status = attempt(&s, steps[0]);
    if (status == EIGP_WIDE) /* as for a pencil that is not definite */
        status = attempt(&s, WHOLE);
    for (int step = 1; status >= 0 && step < count && needs_more_eigenvalues(report); step++)
        status = attempt(&s, steps[step]);
    EGP_TRY(status);
    for (status = EIGP_OK; status == EIGP_OK && needs_more_digits(&s);) {
        s.proving.digits *= 2;
        status = attempt(&s, s.ends);
    }
    return status < 0 ? status : EIGP_OK;
}
