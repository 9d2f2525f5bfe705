#include "judge.h"

#include <math.h>
#include <stdlib.h>

static void raise_to(mpq_ptr largest, mpq_srcptr value)
{
    if (mpq_cmp(value, largest) > 0)
        mpq_set(largest, value);
}

static void raise_to_square(mpq_ptr largest, const rational *z)
{
    RATIONAL(square);
    rational_square_modulus(square.re, z);
    raise_to(largest, square.re);
}

/* Whether the longer side is at most 10^-digits times the root of `square`. */
static bool is_narrow(const rectangle *box, int digits, mpq_srcptr square)
{
    RATIONAL(sides);
    rational_set(&sides, &box->high);
    rational_add(&sides, -1, &box->low);
    rational_scale(&sides, 10, digits);
    raise_to(sides.re, sides.im);
    mpq_mul(sides.re, sides.re, sides.re);
    return mpq_cmp(sides.re, square) <= 0;
}

static void square_distance_from_zero(mpq_ptr square, const rectangle *box)
{
    RATIONAL(nearest);
    mpq_neg(nearest.re, box->high.re);
    mpq_neg(nearest.im, box->high.im);
    raise_to(nearest.re, box->low.re);
    raise_to(nearest.im, box->low.im);
    mpq_set_ui(square, 0, 1);
    raise_to(nearest.re, square);
    raise_to(nearest.im, square);
    rational_square_modulus(square, &nearest);
}

static bool rectangles_meet(const rectangle *a, const rectangle *b)
{
    return mpq_cmp(a->low.re, b->high.re) <= 0 && mpq_cmp(b->low.re, a->high.re) <= 0 &&
           mpq_cmp(a->low.im, b->high.im) <= 0 && mpq_cmp(b->low.im, a->high.im) <= 0;
}

/* Real sides that overlap in a chain count as equal, so order is due only where the chain ends. */
static bool is_overlapped(const eigp_result *result, mpq_srcptr right_edge)
{
    RECTANGLE(box);
    for (int i = 0; i < eigp_result_size(result) && rectangle_read(&box, result, i, -1, 0); i++)
        if (mpq_cmp(box.low.re, right_edge) <= 0 && mpq_cmp(right_edge, box.high.re) < 0)
            return true;
    return false;
}

static int digits_of(const question *asked)
{
    return asked->digits ? asked->digits : 15;
}

static const char *judge_status(const eigp_result *result, const question *asked, int i)
{
    if (eigp_result_status(result) != EIGP_OK)
        return *eigp_result_note(result) ? NULL : "a wide result has no note";
    if (asked->is_uncertain ? eigp_result_count(result, i) != 1 : !eigp_result_is_tight(result, i))
        return "the status is verified, but a rectangle is not";
    return asked->has_vectors && !eigp_result_has_vectors(result, i) ? "verified without a basis" : NULL;
}

const char *judge_layout(const eigp_result *result, const question *asked)
{
    RECTANGLE(box);
    RECTANGLE(earlier);
    RATIONAL(distance);
    const char *fault = NULL;
    for (int i = 0; !fault && i < eigp_result_size(result); i++) {
        if (!rectangle_read(&box, result, i, -1, 0) || eigp_result_count(result, i) < 1)
            return "a rectangle is malformed";
        for (int k = 0; k < i && rectangle_read(&earlier, result, k, -1, 0); k++) {
            if (rectangles_meet(&box, &earlier))
                return "two rectangles meet";
            if (mpq_cmp(box.high.re, earlier.low.re) < 0 && !is_overlapped(result, box.high.re))
                return "the rectangles are out of order";
        }
        square_distance_from_zero(distance.re, &box);
        if (!asked->is_uncertain && eigp_result_is_tight(result, i) && mpq_sgn(distance.re) &&
            !is_narrow(&box, digits_of(asked), distance.re))
            return "a rectangle is called tight, and is not";
        fault = judge_status(result, asked, i);
    }
    return fault;
}

static bool is_between_doubles(double low, mpq_srcptr value, double high)
{
    RATIONAL(ends);
    rational_set_doubles(&ends, isfinite(low) ? low : 0, isfinite(high) ? high : 0);
    return (isfinite(low) ? mpq_cmp(ends.re, value) <= 0 : low < 0) &&
           (isfinite(high) ? mpq_cmp(value, ends.im) <= 0 : high > 0);
}

static bool box_holds(const eigp_box *box, const rational *point)
{
    return is_between_doubles(box->re_lo, point->re, box->re_hi) &&
           is_between_doubles(box->im_lo, point->im, box->im_hi);
}

/* x |x| keeps the order of the reals, and takes the root out of a unit vector's entries. */
static void square_with_signs(rational *z)
{
    RATIONAL(moduli);
    mpq_abs(moduli.re, z->re);
    mpq_abs(moduli.im, z->im);
    mpq_mul(z->re, z->re, moduli.re);
    mpq_mul(z->im, z->im, moduli.im);
}

static const char *judge_unit_vector(const eigp_result *result, int i, const rational_matrix *vector)
{
    RECTANGLE(box);
    RATIONAL(factor);
    rational_matrix adjoint = rationals_adjoint(vector), square = rationals_product(&adjoint, vector);
    rational_set(&factor, square.entries);
    rational_invert(&factor);
    rationals_free(&adjoint);
    rationals_free(&square);
    for (int row = 0; row < vector->rows; row++) {
        if (!rectangle_read(&box, result, i, 0, row))
            return "a vector's entry is malformed";
        square_with_signs(&box.low);
        square_with_signs(&box.high);
        square_with_signs(vector->entries + row);
        rational_multiply(vector->entries + row, &factor);
        if (!rectangle_holds(&box, vector->entries + row))
            return "a unit vector's entry is outside its rectangle";
    }
    return NULL;
}

static const char *judge_column(const eigp_result *result, int i, const rational_matrix *basis, int column)
{
    RECTANGLE(box);
    eigp_box *boxes = calloc((size_t)basis->rows, sizeof *boxes);
    const char *fault = boxes && eigp_result_vector(result, i, column, boxes) == EIGP_OK ? NULL : "no vector";
    for (int row = 0; !fault && row < basis->rows; row++) {
        const rational *entry = rationals_at(basis, row, column);
        if (!rectangle_read(&box, result, i, column, row) || !rectangle_holds(&box, entry))
            fault = "a vector's entry is outside its rectangle";
        else if (!box_holds(boxes + row, entry))
            fault = "a vector's entry is outside its binary64 box";
    }
    free(boxes);
    return fault;
}

static const char *judge_basis(const eigp_result *result, const question *asked, int i,
                               const rational_matrix *basis)
{
    int *pivots = calloc((size_t)basis->rows, sizeof *pivots);
    bool is_valid = pivots && eigp_result_pivots(result, i, pivots) == EIGP_OK;
    for (int k = 0; is_valid && k < basis->columns; k++)
        is_valid = pivots[k] >= 0 && pivots[k] < basis->rows;
    const char *fault = is_valid && rationals_normalize(basis, pivots) ? NULL : "the pivot rows are singular";
    free(pivots);
    if (!fault && asked->is_unit && basis->columns == 1)
        return judge_unit_vector(result, i, basis);
    for (int column = 0; !fault && column < basis->columns; column++)
        fault = judge_column(result, i, basis, column);
    return fault;
}

static const char *judge_subspace(const eigp_result *result, const question *asked, int i,
                                  const planted_spectrum *truth, const rectangle *box)
{
    rational_matrix basis = rationals_new(truth->n, eigp_result_count(result, i));
    for (int j = 0, column = 0; j < truth->finite; j++) {
        if (!rectangle_holds(box, truth->values.entries + j))
            continue;
        for (int row = 0; row < truth->n; row++)
            rational_set(rationals_at(&basis, row, column), rationals_at(&truth->basis, row, j));
        column++;
    }
    const char *fault = judge_basis(result, asked, i, &basis);
    rationals_free(&basis);
    return fault;
}

/* Where no rectangle excludes zero the measure is the balanced matrix, whose entries are at most these. */
static bool is_tight_at_zero(const eigp_result *result, const question *asked, const planted_spectrum *truth,
                             const rectangle *box)
{
    RATIONAL(scale);
    bool is_alone = eigp_result_size(result) == 1;
    if (!rectangle_holds(box, &scale) || (is_alone && truth->b.entries))
        return true;
    const rational_matrix *measure = is_alone ? &truth->a : &truth->values;
    for (int at = 0; at < rationals_size(measure); at++)
        raise_to_square(scale.re, measure->entries + at);
    mpq_mul_2exp(scale.re, scale.re, is_alone ? 2 * (mp_bitcnt_t)truth->n : 0);
    return is_narrow(box, digits_of(asked) + 9, scale.re);
}

static const char *judge_rectangle(const eigp_result *result, const question *asked, int i,
                                   const planted_spectrum *truth)
{
    RECTANGLE(box);
    eigp_box doubles;
    int inside = 0, below = 0, index = eigp_result_index(result, i);
    if (!rectangle_read(&box, result, i, -1, 0) || eigp_result_eigenvalue(result, i, &doubles) != EIGP_OK)
        return "a rectangle is malformed";
    for (const rational *value = truth->values.entries; value < truth->values.entries + truth->finite;
         value++) {
        bool is_inside = rectangle_holds(&box, value);
        if (is_inside && !box_holds(&doubles, value))
            return "an eigenvalue is outside its binary64 box";
        inside += is_inside;
        below += mpq_cmp(value->re, box.low.re) < 0;
    }
    if (inside != eigp_result_count(result, i))
        return "a count is false";
    if (index && (index != below + 1 || !rationals_are_real(&truth->values)))
        return "an index is false";
    if (!asked->is_uncertain && eigp_result_is_tight(result, i) &&
        !is_tight_at_zero(result, asked, truth, &box))
        return "a rectangle at zero is called tight, and is not";
    return eigp_result_has_vectors(result, i) ? judge_subspace(result, asked, i, truth, &box) : NULL;
}

static bool is_selected(const question *asked, const planted_spectrum *truth, const rational *value)
{
    RECTANGLE(range);
    int below = 0, above = 0;
    for (int j = 0; j < truth->finite; j++) {
        below += mpq_cmp(truth->values.entries[j].re, value->re) < 0;
        above += mpq_cmp(truth->values.entries[j].re, value->re) > 0;
    }
    if (asked->low)
        return decimal_parse(range.low.re, asked->low) && decimal_parse(range.high.re, asked->high) &&
               rectangle_holds(&range, value);
    return asked->smallest ? below < asked->smallest : !asked->largest || above < asked->largest;
}

static bool is_reported(const eigp_result *result, const rational *value)
{
    RECTANGLE(box);
    for (int i = 0; i < eigp_result_size(result); i++)
        if (rectangle_read(&box, result, i, -1, 0) && rectangle_holds(&box, value))
            return true;
    return false;
}

static bool is_beyond(const eigp_result *result, const rational *value)
{
    RATIONAL(squares);
    if (!decimal_parse(squares.re, eigp_result_beyond_magnitude(result)))
        return false;
    mpq_mul(squares.re, squares.re, squares.re);
    rational_square_modulus(squares.im, value);
    return mpq_cmp(squares.im, squares.re) >= 0;
}

static const char *judge_coverage(const eigp_result *result, const question *asked,
                                  const planted_spectrum *truth)
{
    int total = eigp_result_beyond_count(result);
    for (int i = 0; i < eigp_result_size(result); i++)
        total += eigp_result_count(result, i);
    if (total != truth->n && !asked->smallest && !asked->largest && !asked->low)
        return "the counts do not add up";
    if (total == truth->n && eigp_result_beyond_count(result) == 0)
        return NULL;
    for (const rational *value = truth->values.entries; value < truth->values.entries + truth->finite;
         value++)
        if (is_selected(asked, truth, value) && !is_reported(result, value) && !is_beyond(result, value))
            return "an eigenvalue is missing";
    return NULL;
}

const char *judge_result(const eigp_result *result, const question *asked, const planted_spectrum *truth)
{
    const char *fault = judge_layout(result, asked);
    for (int i = 0; !fault && i < eigp_result_size(result); i++)
        fault = judge_rectangle(result, asked, i, truth);
    return fault ? fault : judge_coverage(result, asked, truth);
}

static bool column_is_tight(const eigp_result *result, int i, int column, int digits)
{
    RECTANGLE(box);
    RATIONAL(largest);
    bool is_tight = true;
    for (int row = 0; row < eigp_result_order(result) && rectangle_read(&box, result, i, column, row); row++)
        raise_to_square(largest.re, &box.high);
    for (int row = 0; is_tight && row < eigp_result_order(result); row++)
        is_tight = rectangle_read(&box, result, i, column, row) && is_narrow(&box, digits, largest.re);
    return is_tight;
}

bool vectors_are_tight(const eigp_result *result, int digits)
{
    for (int i = 0; i < eigp_result_size(result); i++)
        for (int column = 0; column < eigp_result_count(result, i); column++)
            if (!column_is_tight(result, i, column, digits))
                return false;
    return true;
}
