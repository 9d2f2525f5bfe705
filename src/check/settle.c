#include "check/settle.h"

#include "base/environment.h"
#include "base/error.h"
#include "check/values.h"
#include "matrix/matrix.h"

#include <stdio.h>

/* A value that is still undecided at this many digits lies on the tolerance's edge, or as good as. */
enum { MOST_DIGITS = 480, MOST_STEPS = 4 };

/* A share of the magnitude, so that a value that is only a little too far finds its eigenvalue in a window.
 */
#define WINDOW_MARGIN 1e-6

static const egp_portion WHOLE = {0};

typedef struct {
    eigp_report *report;
    const eigp_matrix *a;
    eigp_options proving;
    double deadline;
    egp_portion portion; /* of the spectrum in the report */
} settling;

static bool has_open(const eigp_report *report, unsigned test)
{
    for (int i = 0; i < report->count; i++)
        if (report->claims[i].open & test)
            return true;
    return false;
}

static egp_portion ends(int lowest, int highest)
{
    return (egp_portion){.lowest = lowest, .highest = highest};
}

/* The finite claims with room for their tolerances and for ties; around a shift, all that is as near to it,
 * `times` over. Any window gives true verdicts, so this needs no proof. */
static egp_portion window(const eigp_report *report, double times)
{
    bool is_shifted = report->expect == EIGP_EXPECT_NEAREST;
    double re = is_shifted ? report->shift_re : 0, im = is_shifted ? report->shift_im : 0;
    double from = INFINITY, to = -INFINITY;
    for (const egp_claim *claim = report->claims; claim < report->claims + report->count; claim++) {
        if (!egp_claim_is_finite(claim))
            continue;
        bool is_alone = report->expect == EIGP_EXPECT_ANY;
        double centre = is_alone ? claim->re : re,
               reach = is_alone ? 0 : times * hypot(claim->re - re, claim->im - im);
        reach += 4 * (report->tolerances[EIGP_ATOL] +
                      (report->tolerances[EIGP_RTOL] + WINDOW_MARGIN) * (fabs(centre) + reach));
        from = fmin(from, centre - reach);
        to = fmax(to, centre + reach);
    }
    return isfinite(from) && isfinite(to) ? (egp_portion){.from = from, .to = to} : WHOLE;
}

/* Such a pencil has infinite eigenvalues, so that its high end costs as much as the whole spectrum. */
static bool has_empty_column(const eigp_matrix *b)
{
    for (int j = 0; b && j < b->columns; j++)
        if (egp_matrix_column_start(b, j) == egp_matrix_column_start(b, j + 1))
            return true;
    return false;
}

/* The portions to try in turn, while the verdicts need more. Returns how many. */
static int plan_steps(egp_portion steps[MOST_STEPS], const eigp_report *report, const eigp_matrix *a,
                      const eigp_check_options *options)
{
    const eigp_matrix *b = options->proving.mass;
    int m = report->count, more = 2 * m + 8, size = 0;
    bool is_low = report->expect == EIGP_EXPECT_SMALLEST, is_high = report->expect == EIGP_EXPECT_LARGEST;
    bool has_portions = a->is_hermitian && (!b || b->is_hermitian) &&
                        a->rows > options->largest_whole_order && report->expect != EIGP_EXPECT_ALL &&
                        m < a->rows / 4;
    if (has_portions && (is_low || is_high)) {
        steps[size++] = is_low ? ends(m, 0) : ends(0, m);
        steps[size++] = is_low ? ends(more, 0) : ends(0, more);
        if (!has_empty_column(b))
            steps[size++] = is_low ? ends(more, m) : ends(m, more);
        return size;
    }
    has_portions = has_portions && a->column_start && more < a->rows / 8;
    if (has_portions && report->expect == EIGP_EXPECT_ANY) { /* an iterative solver mostly finds an end */
        steps[size++] = ends(m + 1, 0);
        if (!has_empty_column(b))
            steps[size++] = ends(m + 1, m + 1);
        steps[size++] = window(report, 1);
    } else if (has_portions && report->expect == EIGP_EXPECT_LARGEST_MAGNITUDE) {
        steps[size++] = ends(m + 1, m + 1);
        steps[size++] = ends(more, more);
    } else if (has_portions) {
        steps[size++] = window(report, 1);
        steps[size++] = window(report, 4);
    }
    steps[size++] = WHOLE;
    return size;
}

/* Replaces the spectrum and the verdicts. EIGP_WIDE where it keeps those before, or has still none. */
static eigp_status attempt(settling *s, egp_portion portion)
{
    eigp_report *report = s->report;
    egp_spectrum spectrum;
    bool is_whole = egp_portion_is_whole(portion), is_first = !report->spectrum.sites;
    if (s->proving.time_limit >= 0)
        s->proving.time_limit = fmax(0, s->deadline - egp_now());
    eigp_status status = egp_spectrum_prove(&spectrum, s->a, &s->proving, portion);
    bool is_final = status == EIGP_CANCELLED || (is_first && (is_whole || status != EIGP_ERROR_UNSUPPORTED));
    if (status < 0 && !is_final) {
        snprintf(report->note, sizeof report->note, "%s", is_first ? "" : eigp_last_error());
        return EIGP_WIDE;
    }
    if (status != EIGP_OK)
        return status;
    egp_spectrum_free(&report->spectrum);
    report->spectrum = spectrum;
    s->portion = portion;
    return egp_judge_values(report);
}

static bool needs_more_eigenvalues(const eigp_report *report)
{
    bool misses_unknown = report->set_verdict == EIGP_FAIL && report->expect != EIGP_EXPECT_ANY &&
                          eigp_report_missed(report) == 0;
    return egp_spectrum_has_gap(&report->spectrum) &&
           (has_open(report, EGP_OPEN_IN_GAP) || report->set_verdict == EIGP_UNDECIDED || misses_unknown);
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
    egp_portion steps[MOST_STEPS];
    int count = plan_steps(steps, report, a, options);
    eigp_status status = EIGP_OK;
    for (int step = 0;
         status >= 0 && step < count && (!report->spectrum.sites || needs_more_eigenvalues(report)); step++)
        status = attempt(&s, steps[step]);
    if (status >= 0 && !report->spectrum.sites) /* as for a pencil that is not definite */
        status = attempt(&s, WHOLE);
    EGP_TRY(status);
    for (status = EIGP_OK; status == EIGP_OK && needs_more_digits(&s);) {
        s.proving.digits *= 2;
        status = attempt(&s, s.portion);
    }
    return status < 0 ? status : EIGP_OK;
}
