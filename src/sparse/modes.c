#include "sparse/modes.h"

#include "base/error.h"
#include "base/memory.h"

#include <cblas.h>

void egp_modes_free(egp_modes *modes)
{
    for (int t = 0; t < modes->terms; t++)
        egp_free(modes->planes[t]);
    egp_free(modes->values);
    *modes = (egp_modes){0};
}

static eigp_status grow(egp_modes *modes)
{
    int capacity = modes->capacity + modes->capacity / 2 + 16;
    double *heads = egp_reallocate(modes->planes[0], (size_t)capacity, (size_t)modes->order * sizeof *heads);
    if (!heads)
        return EGP_NO_MEMORY();
    modes->planes[0] = heads;
    egp_expansion *values = egp_reallocate(modes->values, (size_t)capacity, sizeof *values);
    if (!values)
        return EGP_NO_MEMORY();
    modes->values = values;
    modes->capacity = capacity;
    return EIGP_OK;
}

eigp_status egp_modes_append(egp_modes *modes, double value, const double *vector)
{
    if (modes->count == modes->capacity)
        EGP_TRY(grow(modes));
    memcpy(egp_mode_vector(modes, 0, modes->count), vector, (size_t)modes->order * sizeof *vector);
    modes->values[modes->count++] = (egp_expansion){{value}};
    return EIGP_OK;
}

eigp_status egp_modes_add_term(egp_modes *modes)
{
    double *plane = egp_allocate_zeroed((size_t)modes->count, (size_t)modes->order * sizeof *plane);
    if (!plane)
        return EGP_NO_MEMORY();
    modes->planes[modes->terms++] = plane;
    return EIGP_OK;
}

static bool precedes(const egp_expansion *a, const egp_expansion *b)
{
    double radius;
    if (fabs(a->term[0] - b->term[0]) > 0x1p-40 * fabs(a->term[0]))
        return a->term[0] < b->term[0];
    return egp_expansion_difference(a, b, &radius) < 0;
}

/* By selection, which moves the long vectors least. */
void egp_modes_sort(const egp_modes *modes, int first, int end)
{
    for (int i = first; i < end; i++) {
        int least = i;
        for (int j = i + 1; j < end; j++)
            least = precedes(&modes->values[j], &modes->values[least]) ? j : least;
        egp_expansion value = modes->values[i];
        modes->values[i] = modes->values[least];
        modes->values[least] = value;
        for (int t = 0; least != i && t < modes->terms; t++)
            cblas_dswap(modes->order, egp_mode_vector(modes, t, i), 1, egp_mode_vector(modes, t, least), 1);
    }
}

int egp_modes_below(const egp_modes *modes, double point)
{
    int count = 0;
    while (count < modes->count && egp_mode_value(modes, count) < point)
        count++;
    return count;
}
