#include "eigen/sharpen_quotient.h"

#include "base/error.h"
#include "base/memory.h"

/* Below this order a group is refined as fast. */
enum { LEAST_GROUP = 8 };

/* A Hermitian problem keeps the direct way, because its quotient would not be Hermitian. */
bool egp_suits_quotient(const egp_groups *groups, int name)
{
    const egp_balanced *balanced = groups->basis->balanced;
    if (balanced->is_pencil || balanced->is_uncertain || balanced->problem->is_hermitian ||
        balanced->problem->vector_bits > 0 || groups->sizes[name] < LEAST_GROUP ||
        4 * groups->sizes[name] < 3 * balanced->n)
        return false;
    for (int other = 0; !groups->basis->guess->x.im && other < balanced->n; other++)
        if (other != name && groups->sizes[other] > 0 && egp_groups_twin(groups, other) == other &&
            !egp_groups_is_real(groups, other))
            return false;
    return true;
}

eigp_status egp_others_add(egp_others *others, const egp_subspaces *subspaces, int group)
{
    egp_fixed subspace = {0};
    eigp_status status = egp_enclose_subspace(&subspace, subspaces, group);
    egp_fixed columns = subspace;
    if (subspace.is_complex && !subspaces->panel->groups->basis->guess->x.im) {
        columns.is_complex = false; /* the imaginary plane follows the real one */
        columns.columns *= 2;
    }
    if (status == EIGP_OK && (status = egp_fixed_add(&others->basis, 1, &columns, others->filled)) == EIGP_OK)
        others->filled += columns.columns;
    egp_fixed_free(&subspace);
    return status;
}

/* A_RR - V_R A_PR, for the basis V that is the identity in the rows P. */
static eigp_status form_quotient(egp_fixed *quotient, const egp_vectors *vectors, const egp_fixed *a,
                                 const int *rest, long unit)
{
    int n = a->rows, m = vectors->count;
    egp_fixed rows = {0}, v = {0}, product = {0}, difference = {0};
    eigp_status status = egp_fixed_pick(&rows, a, vectors->pivots, 0, m, 0, n);
    if (status == EIGP_OK)
        status = egp_fixed_pick(&v, &vectors->fixed, rest, 0, n - m, 0, m);
    if (status == EIGP_OK)
        status = egp_fixed_multiply_to(&product, &v, &rows, unit);
    if (status == EIGP_OK)
        status = egp_fixed_pick(&difference, a, rest, 0, n - m, 0, n);
    if (status == EIGP_OK)
        status = egp_fixed_add(&difference, -1, &product, 0);
    if (status == EIGP_OK)
        status = egp_fixed_pick_columns(quotient, &difference, rest, n - m);
    egp_fixed_free(&rows);
    egp_fixed_free(&v);
    egp_fixed_free(&product);
    egp_fixed_free(&difference);
    return status;
}

eigp_status egp_quotient_cluster(egp_cluster *cluster, const egp_others *others, const egp_fixed *a,
                                 long unit)
{
    egp_vectors *vectors = NULL;
    if (others->filled < others->basis.columns)
        return EIGP_WIDE;
    int *rest = egp_allocate((size_t)a->rows, sizeof *rest);
    eigp_status status = rest ? egp_vectors_from_basis(&vectors, &others->basis, -unit) : EGP_NO_MEMORY();
    for (int i = 0, passed = 0; status == EIGP_OK && i < a->rows; i++)
        if (passed < vectors->count && vectors->pivots[passed] == i)
            passed++;
        else
            rest[i - passed] = i;
    if (status == EIGP_OK)
        status = form_quotient(&cluster->matrix, vectors, a, rest, unit);
    cluster->method = "gershgorin";
    egp_vectors_release(vectors);
    egp_free(rest);
    return status;
}
