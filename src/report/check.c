/* What the formats share, and the plot. */
#include "report/check.h"

#include "report/box_text.h"

#include <float.h>
#include <math.h>
#include <mpfr.h>
#include <stdlib.h>

const char *const VERDICT_NAMES[3] = {"pass", "fail", "undecided"};
const char *const MEASURE_NAMES[MEASURE_COUNT] = {"error", "backward_error", "angle", "orthogonality",
                                                  "value_backward_error"};
const char *const FAULT_NAMES[] = {"not-finite", "too-far",      "surplus",        "unexpected",
                                   "no-vector",  "wrong-vector", "not-orthogonal", NULL};
const char *const HINT_NAMES[] = {"transposed", "adjoint", "other-end", "single-precision", NULL};

const char *check_status(const check_record *record)
{
    return record->report ? VERDICT_NAMES[eigp_report_verdict(record->report)] : OUTCOME_NAMES[OUTCOME_ERROR];
}

number_text shortest_text(double value)
{
    number_text number = {"nan"};
    for (int digits = DBL_DIG; digits <= FULL_DIGITS && !isnan(value); digits++) {
        snprintf(number.text, sizeof number.text, "%.*g", digits, value);
        if (strtod(number.text, NULL) == value)
            break;
    }
    return number;
}

static number_text rounded_text(double value, int digits, mpfr_rnd_t direction)
{
    number_text number = {"0"};
    MPFR_DECL_INIT(exact, DBL_MANT_DIG);
    mpfr_set_d(exact, value, direction);
    if (value != 0)
        mpfr_snprintf(number.text, sizeof number.text, "%.*R*e", digits - 1, direction, exact);
    return number;
}

bool measure_text(number_text bounds[2], const eigp_report *report, int claim, eigp_measure measure,
                  int digits)
{
    double low, high;
    bounds[0] = bounds[1] = (number_text){""};
    if (!eigp_report_claim_bounds(report, claim, measure, &low, &high))
        return false;
    bounds[0] = rounded_text(low, digits, MPFR_RNDD);
    bounds[1] = rounded_text(high, digits, MPFR_RNDU);
    return true;
}

void plot_add_check(plot_panel *panel, const check_record *record)
{
    static const mark_kind KINDS[] = {MARK_CLAIM_PASSED, MARK_CLAIM_FAILED, MARK_CLAIM_UNDECIDED};
    const eigp_report *report = record->report;
    box_text box = box_text_of_report(report);
    for (int i = 0; i < eigp_report_eigenvalues(report); i++) {
        box_text_eigenvalue(&box, i);
        const char *const *bounds = (const char *const *)box.bound;
        plot_add_box(panel, MARK_TIGHT, bounds, eigp_report_eigenvalue_count(report, i));
        if (eigp_report_eigenvalue_missed(report, i) > 0)
            plot_add_box(panel, MARK_MISSED, bounds, eigp_report_eigenvalue_count(report, i));
    }
    box_text_free(&box);
    for (int j = 0; j < record->claims.count; j++) {
        double re = record->claims.re[j], im = record->claims.im[j];
        plot_add_mark(panel, (plot_mark){{re, re, im, im}, KINDS[eigp_report_claim_verdict(report, j)], 1});
    }
}
