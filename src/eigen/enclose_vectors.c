#include "eigen/enclose_vectors.h"

#include "base/error.h"
#include "base/memory.h"
#include "base/parallel.h"
#include "eigen/enclose_plain_vector.h"

/* Binary64 bounds are two ulps wide, which is tight to this many bits. */
static const double PLAIN_VECTOR_BITS = 51;

/* Bits kept of a column of X. */
enum { COLUMN_BITS = 120 };

static const egp_balanced *balanced_of(const egp_subspaces *subspaces)
{
    return subspaces->panel->groups->basis->balanced;
}

static eigp_status combine_corrections(egp_subspaces *subspaces)
{
    const egp_panel *panel = subspaces->panel;
    egp_balls w;
    if (!panel->is_refined)
        EGP_TRY(egp_basis_columns(&subspaces->x, panel->groups->basis, panel->layout.members, panel->columns,
                                  panel->is_real));
    EGP_TRY(egp_balls_copy(&w, &panel->solution));
    egp_layout_clear_own_rows(&panel->layout, &w);
    eigp_status status = egp_basis_combine(&subspaces->correction, panel->groups->basis, &w, panel->is_real);
    egp_balls_free(&w);
    return status;
}

static bool bound_simple_groups(void *context, int begin, int end)
{
    const egp_subspaces *subspaces = context;
    const egp_layout *layout = &subspaces->panel->layout;
    for (int g = begin; g < end; g++) {
        egp_balls x = egp_balls_view(&subspaces->x, layout->first[g], 1),
                  correction = egp_balls_view(&subspaces->correction, layout->first[g], 1);
        if (subspaces->panel->methods[g] && egp_layout_size(layout, g) == 1 &&
            egp_plain_vector(&subspaces->plain[g], &x, &correction, subspaces->scales) < 0)
            return false;
    }
    return true;
}

static eigp_status make_plain_vectors(egp_subspaces *subspaces)
{
    const egp_balanced *balanced = balanced_of(subspaces);
    if (balanced->problem->vector_bits > PLAIN_VECTOR_BITS || balanced->problem->depth > 0 ||
        subspaces->panel->is_refined)
        return EIGP_OK;
    subspaces->scales = egp_allocate((size_t)balanced->n, sizeof *subspaces->scales);
    bool has_memory = subspaces->scales &&
                      (!egp_plain_scales(subspaces->scales, balanced->exponents + balanced->n, balanced->n) ||
                       egp_parallel_for(subspaces->panel->layout.count, 10.0 * balanced->n,
                                        bound_simple_groups, subspaces));
    egp_free(subspaces->scales);
    return has_memory ? EIGP_OK : EGP_NO_MEMORY();
}

eigp_status egp_enclose_subspace(egp_fixed *subspace, const egp_subspaces *subspaces, int group)
{
    const egp_panel *panel = subspaces->panel;
    int first = panel->layout.first[group], k = egp_layout_size(&panel->layout, group);
    egp_balls correction = egp_balls_view(&subspaces->correction, first, k);
    eigp_status status;
    if (panel->is_refined) {
        status = egp_fixed_pick(subspace, &panel->refined.z, NULL, 0, balanced_of(subspaces)->n, first, k);
    } else {
        egp_balls x = egp_balls_view(&subspaces->x, first, k);
        status = egp_fixed_from_balls(subspace, &x, 0, COLUMN_BITS);
    }
    return status == EIGP_OK ? egp_panel_add_correction(subspace, panel, &correction) : status;
}

eigp_status egp_enclose_vectors(egp_enclosures *enclosures, const egp_subspaces *subspaces, int group)
{
    egp_fixed subspace = {0};
    if (!subspaces->plain)
        return EIGP_OK;
    if (subspaces->plain[group]) {
        egp_vectors_release(enclosures->items[0].vectors);
        enclosures->items[0].vectors = egp_vectors_share(subspaces->plain[group]);
        return EIGP_OK;
    }
    eigp_status status = egp_enclose_subspace(&subspace, subspaces, group);
    if (status == EIGP_OK)
        status = enclosures->size == 1
                     ? egp_balanced_set_vectors(balanced_of(subspaces), enclosures->items, &subspace)
                     : egp_balanced_lift(balanced_of(subspaces), enclosures, &subspace);
    for (int i = 0; status == EIGP_WIDE && i < enclosures->size; i++) {
        egp_vectors_release(enclosures->items[i].vectors);
        enclosures->items[i].vectors = NULL;
    }
    egp_fixed_free(&subspace);
    return status < 0 ? status : EIGP_OK;
}

eigp_status egp_subspaces_new(egp_subspaces *subspaces, const egp_panel *panel, bool are_needed)
{
    *subspaces = (egp_subspaces){.panel = panel};
    if (balanced_of(subspaces)->problem->vector_bits == 0)
        return are_needed ? combine_corrections(subspaces) : EIGP_OK;
    if (!(subspaces->plain = egp_allocate_zeroed((size_t)panel->layout.count, sizeof(egp_vectors *))))
        return EGP_NO_MEMORY();
    EGP_TRY(combine_corrections(subspaces));
    return make_plain_vectors(subspaces);
}

void egp_subspaces_free(egp_subspaces *subspaces)
{
    for (int g = 0; subspaces->plain && g < subspaces->panel->layout.count; g++)
        egp_vectors_release(subspaces->plain[g]);
    egp_free((void *)subspaces->plain);
    egp_balls_free(&subspaces->x);
    egp_balls_free(&subspaces->correction);
}
