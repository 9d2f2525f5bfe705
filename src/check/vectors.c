#include "check/vectors.h"

#include "base/error.h"
#include "base/memory.h"
#include "check/angles.h"
#include "check/orthogonality.h"

/* Smaller scaled parts become zero, because subnormal numbers slow every product (Lemma check-scaling). */
#define LEAST_PART 0x1p-900

/* Whether claims j and j + 1 are a packed pair. A NaN may stand for either sign. */
static bool starts_pair(const egp_claim *claims, int count, int j)
{
    if (j + 1 == count || claims[j].im == 0 || claims[j + 1].im == 0)
        return false;
    return isnan(claims[j].im) || isnan(claims[j + 1].im) || (claims[j].im > 0) != (claims[j + 1].im > 0);
}

static void copy_plane(double *to, int n, const egp_vector_array *array, int column, int plane, double sign)
{
    size_t across = array->is_row_major ? 1 : (size_t)array->leading;
    size_t down = array->is_row_major ? (size_t)array->leading : 1;
    const double *from = array->values + (size_t)column * across * array->field + plane;
    for (size_t i = 0; i < (size_t)n; i++)
        to[i] = sign * from[i * down * array->field];
}

/* Brings the largest part into [1/2, 1). A vector that is zero or not finite is cleared, and gives false. */
static bool scale_vector(egp_balls vector)
{
    double *planes[] = {vector.re, vector.im}, largest = 0;
    for (int plane = 0; plane < 2 && planes[plane]; plane++)
        for (int i = 0; i < vector.rows; i++)
            largest = egp_max(fabs(planes[plane][i]), largest);
    bool is_sound = largest > 0 && largest < INFINITY;
    long exponent = is_sound ? egp_exponent(largest) : 0;
    for (int plane = 0; plane < 2 && planes[plane]; plane++)
        for (int i = 0; i < vector.rows; i++) {
            double part = egp_scale(planes[plane][i], -exponent);
            planes[plane][i] = is_sound && fabs(part) >= LEAST_PART ? part : 0;
        }
    return is_sound;
}

static eigp_status load_vectors(egp_balls *vectors, egp_claim *claims, int n, int m,
                                const egp_vector_array *array)
{
    bool is_packed = false;
    for (int j = 0; j < m && array->field == EIGP_REAL; j++)
        is_packed = is_packed || starts_pair(claims, m, j);
    EGP_TRY(egp_balls_new(vectors, n, m,
                          egp_imaginary_if(is_packed || array->field == EIGP_COMPLEX) | EGP_ZEROED));
    for (int j = 0, pair = -2; j < m; j++) {
        egp_balls vector = egp_balls_view(vectors, j, 1);
        if (is_packed && j > pair + 1 && starts_pair(claims, m, j))
            pair = j;
        copy_plane(vector.re, n, array, j <= pair + 1 ? pair : j, 0, 1);
        if (j <= pair + 1)
            copy_plane(vector.im, n, array, pair + 1, 0, j == pair ? 1 : -1);
        else if (array->field == EIGP_COMPLEX)
            copy_plane(vector.im, n, array, j, 1, array->is_conjugated ? -1 : 1);
        claims[j].faults |= scale_vector(vector) ? 0 : EIGP_FAULT_NO_VECTOR;
    }
    return EIGP_OK;
}

static bool is_hermitian(const eigp_report *report, const egp_pencil *pencil)
{
    const eigp_matrix *b = pencil->b.matrix;
    return pencil->a.matrix->is_hermitian && (!b || (b->is_hermitian && report->spectrum.is_real));
}

/* All that can fail a vector. The caller frees `vectors`. */
static eigp_status judge_array(egp_balls *vectors, egp_claim *claims, const eigp_report *report,
                               egp_pencil *pencil, const egp_vector_array *array)
{
    egp_balls storage = {0}, *images = is_hermitian(report, pencil) && pencil->b.matrix ? &storage : NULL;
    EGP_TRY(load_vectors(vectors, claims, report->order, report->count, array));
    if (images)
        EGP_TRY(
            egp_balls_new(images, report->order, report->count,
                          egp_imaginary_if(egp_residuals_are_complex(claims, vectors, pencil)) | EGP_RADII));
    eigp_status status = egp_judge_residuals(claims, vectors, pencil, report->tolerances, images);
    if (status == EIGP_OK && is_hermitian(report, pencil))
        status = egp_judge_orthogonality(claims, vectors, images, report->tolerances[EIGP_OTOL]);
    egp_balls_free(&storage);
    return status;
}

/* Gives the hint if every vector of another reading of the array passes. */
static eigp_status try_reading(eigp_report *report, egp_pencil *pencil, const egp_vector_array *array,
                               unsigned hint)
{
    const unsigned vector_faults = EIGP_FAULT_NO_VECTOR | EIGP_FAULT_WRONG_VECTOR | EIGP_FAULT_NOT_ORTHOGONAL;
    const unsigned vector_tests = EGP_OPEN_VECTOR | EGP_OPEN_ORTHOGONALITY;
    egp_balls vectors = {0};
    egp_claim *claims = egp_allocate((size_t)report->count, sizeof *claims);
    if (!claims)
        return EGP_NO_MEMORY();
    for (int j = 0; j < report->count; j++) {
        claims[j] = report->claims[j];
        claims[j].faults &= ~vector_faults;
        claims[j].open &= ~vector_tests;
    }
    eigp_status status = judge_array(&vectors, claims, report, pencil, array);
    for (int j = 0; j < report->count; j++)
        if (claims[j].faults & vector_faults || claims[j].open & vector_tests)
            hint = 0;
    report->hints |= hint;
    egp_balls_free(&vectors);
    egp_free(claims);
    return status;
}

static eigp_status try_transposes(eigp_report *report, egp_pencil *pencil, egp_vector_array array)
{
    unsigned faults = 0;
    for (int j = 0; j < report->count; j++)
        faults |= report->claims[j].faults;
    if (report->count < report->order || !(faults & (EIGP_FAULT_WRONG_VECTOR | EIGP_FAULT_NO_VECTOR)))
        return EIGP_OK;
    array.is_row_major = !array.is_row_major;
    EGP_TRY(try_reading(report, pencil, &array, EIGP_HINT_TRANSPOSED));
    if (array.field == EIGP_REAL || report->hints & EIGP_HINT_TRANSPOSED)
        return EIGP_OK;
    array.is_conjugated = true;
    return try_reading(report, pencil, &array, EIGP_HINT_ADJOINT);
}

eigp_status egp_judge_vectors(eigp_report *report, egp_pencil *pencil, egp_vector_array array)
{
    egp_balls vectors = {0};
    eigp_status status = judge_array(&vectors, report->claims, report, pencil, &array);
    if (status == EIGP_OK)
        status = egp_measure_angles(report, &vectors);
    egp_balls_free(&vectors);
    return status < 0 ? status : try_transposes(report, pencil, array);
}
