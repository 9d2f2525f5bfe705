#include "check/single.h"

/* Whether the numbers all fit binary32, and one fills it as only a rounded result does. */
typedef struct {
    bool all_fit, one_fills;
} float_signs;

static void inspect(float_signs *signs, double number)
{
    enum { SHORT_BITS = 12 };
    if (!isfinite(number) || number == 0)
        return;
    double leading = egp_scale(number, SHORT_BITS - egp_exponent(fabs(number)));
    bool is_small_integer = number == floor(number) && fabs(number) < 0x1p24;
    signs->all_fit = signs->all_fit && fabs(number) <= FLT_MAX && (double)(float)number == number;
    signs->one_fills = signs->one_fills || (leading != floor(leading) && !is_small_integer);
}

static bool look_single(const eigp_report *report, const egp_vector_array *vectors)
{
    float_signs signs = {.all_fit = true};
    for (int j = 0; j < report->count; j++) {
        inspect(&signs, report->claims[j].re);
        inspect(&signs, report->claims[j].im);
    }
    if (!vectors->values || (signs.all_fit && signs.one_fills))
        return signs.all_fit && signs.one_fills;
    signs = (float_signs){.all_fit = true};
    size_t lines = (size_t)(vectors->is_row_major ? report->order : report->count);
    size_t length = (size_t)(vectors->is_row_major ? report->count : report->order) * vectors->field;
    for (size_t line = 0; line < lines && signs.all_fit; line++)
        for (size_t at = 0; at < length; at++)
            inspect(&signs, vectors->values[line * (size_t)vectors->leading * vectors->field + at]);
    return signs.all_fit && signs.one_fills;
}

/* Whether a test has failed whose tolerance follows the precision. */
static bool fails_a_default(const eigp_report *report)
{
    const bool *is_given = report->is_given;
    unsigned faults = 0;
    for (int j = 0; j < report->count; j++)
        faults |= report->claims[j].faults;
    return (faults & EIGP_FAULT_TOO_FAR && !(is_given[EIGP_RTOL] && is_given[EIGP_ATOL])) ||
           (faults & EIGP_FAULT_WRONG_VECTOR && !is_given[EIGP_VTOL]) ||
           (faults & EIGP_FAULT_NOT_ORTHOGONAL && !is_given[EIGP_OTOL]);
}

bool egp_suggests_single(const eigp_report *report, const egp_vector_array *vectors)
{
    return !report->is_single && fails_a_default(report) && look_single(report, vectors);
}
