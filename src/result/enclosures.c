#include "result/enclosures.h"

#include "base/error.h"
#include "base/memory.h"

#include <stdlib.h>

void egp_part_clear(egp_part *part)
{
    egp_rectangle_clear(&part->box);
    egp_vectors_release(part->vectors);
}

void egp_parts_free(egp_parts *parts)
{
    for (int i = 0; i < parts->size; i++)
        egp_part_clear(&parts->items[i]);
    egp_free(parts->items);
    *parts = (egp_parts){0};
}

static eigp_status reserve(egp_parts *parts, int more)
{
    if (parts->size + more <= parts->capacity)
        return EIGP_OK;
    int capacity = 2 * parts->size + more;
    egp_part *items = egp_reallocate(parts->items, (size_t)capacity, sizeof *items);
    if (!items)
        return EGP_NO_MEMORY();
    parts->items = items;
    parts->capacity = capacity;
    return EIGP_OK;
}

eigp_status egp_parts_add(egp_parts *parts, egp_part *part)
{
    eigp_status status = reserve(parts, 1);
    if (status < 0)
        egp_part_clear(part);
    else
        parts->items[parts->size++] = *part;
    return status;
}

eigp_status egp_parts_take(egp_parts *parts, egp_parts *more)
{
    eigp_status status = reserve(parts, more->size);
    for (int i = 0; status == EIGP_OK && i < more->size; i++)
        parts->items[parts->size++] = more->items[i];
    if (status == EIGP_OK)
        more->size = 0;
    egp_parts_free(more);
    return status;
}

eigp_status egp_parts_add_conjugates(egp_parts *parts, const egp_rectangle *axis)
{
    int size = parts->size;
    EGP_TRY(reserve(parts, size));
    for (int i = 0; i < size; i++) {
        egp_part *twin = &parts->items[parts->size++];
        *twin = parts->items[i];
        egp_rectangle_init_copy(&twin->box, &parts->items[i].box);
        mpfi_neg(twin->box.im, twin->box.im);
        for (int times = 0; axis && times < 2; times++)
            mpfi_add(twin->box.im, twin->box.im, axis->im);
        twin->vectors = egp_vectors_share(twin->vectors);
        twin->is_conjugate = !twin->is_conjugate;
    }
    return EIGP_OK;
}

void egp_parts_compact(egp_parts *parts)
{
    int kept = 0;
    for (int i = 0; i < parts->size; i++)
        if (parts->items[i].count > 0)
            parts->items[kept++] = parts->items[i];
        else
            egp_part_clear(&parts->items[i]);
    parts->size = kept;
}

int egp_compare_left_edges(const void *a, const void *b)
{
    return mpfr_cmp(&((const egp_part *)a)->box.re->left, &((const egp_part *)b)->box.re->left);
}

static bool starts_after(const egp_part *later, const egp_part *earlier)
{
    return mpfr_greater_p(&later->box.re->left, &earlier->box.re->right);
}

/* Sets side by side the bases of the parts in `members`; EIGP_WIDE if one has none. */
static eigp_status join_bases(egp_fixed *joined, const egp_parts *parts, const int *members, int size,
                              int count)
{
    for (int m = 0; m < size; m++)
        if (!parts->items[members[m]].vectors)
            return EIGP_WIDE;
    eigp_status status = egp_fixed_new(joined, parts->items[members[0]].vectors->rows, count, false);
    for (int m = 0, column = 0; m < size && status == EIGP_OK; m++) {
        const egp_part *part = &parts->items[members[m]];
        egp_fixed basis;
        status = egp_vectors_to_fixed(&basis, part->vectors, part->is_conjugate);
        if (status == EIGP_OK)
            status = egp_fixed_add(joined, 1, &basis, column);
        column += part->vectors->count;
        egp_fixed_free(&basis);
    }
    return status;
}

/* Absorbs into a part every later one that it meets, and lists them all in `members`. */
static int absorb(egp_parts *parts, int first, int *members)
{
    egp_part *part = &parts->items[first];
    int size = 0;
    members[size++] = first;
    for (int before = 0; before < size;) {
        before = size;
        for (int j = first + 1; j < parts->size && !starts_after(&parts->items[j], part); j++) {
            egp_part *other = &parts->items[j];
            if (other->count == 0 || !egp_rectangle_meets(&part->box, &other->box))
                continue;
            egp_rectangle_join(&part->box, &other->box);
            if (strcmp(part->method, other->method) != 0)
                part->method = "merged";
            part->count += other->count;
            other->count = 0;
            members[size++] = j;
        }
    }
    return size;
}

static eigp_status merge_once(egp_parts *parts, int *members, long bits)
{
    eigp_status status = EIGP_OK;
    for (int i = 0; i < parts->size && status >= 0; i++) {
        egp_part *part = &parts->items[i];
        int size = part->count > 0 ? absorb(parts, i, members) : 1;
        if (size == 1)
            continue;
        egp_fixed joined = {0};
        status = join_bases(&joined, parts, members, size, part->count);
        egp_vectors_release(part->vectors);
        part->vectors = NULL;
        part->is_conjugate = false;
        if (status == EIGP_OK)
            status = egp_vectors_from_basis(&part->vectors, &joined, bits);
        egp_fixed_free(&joined);
    }
    egp_parts_compact(parts);
    return status < 0 ? status : EIGP_OK;
}

eigp_status egp_parts_merge(egp_parts *parts, long bits)
{
    if (parts->size < 2)
        return EIGP_OK;
    int *members = egp_allocate((size_t)parts->size, sizeof *members);
    eigp_status status = members ? EIGP_OK : EGP_NO_MEMORY();
    qsort(parts->items, (size_t)parts->size, sizeof *parts->items, egp_compare_left_edges);
    for (int before = 0; status == EIGP_OK && before != parts->size;) {
        before = parts->size;
        status = merge_once(parts, members, bits);
    }
    egp_free(members);
    return status;
}

void egp_parts_prove_real(egp_parts *parts)
{
    for (int i = 0; i < parts->size; i++)
        parts->items[i].has_real_vectors = mpfi_has_zero(parts->items[i].box.im);
    for (int i = 0; i < parts->size; i++)
        for (int j = i + 1; j < parts->size && !starts_after(&parts->items[j], &parts->items[i]); j++) {
            egp_part *a = &parts->items[i], *b = &parts->items[j];
            if ((a->has_real_vectors || b->has_real_vectors) && egp_rectangle_meets_mirror(&a->box, &b->box))
                a->has_real_vectors = b->has_real_vectors = false;
        }
    for (int i = 0; i < parts->size; i++)
        if (parts->items[i].has_real_vectors && parts->items[i].count == 1)
            mpfi_set_ui(parts->items[i].box.im, 0);
}

double egp_parts_log_radius(const egp_parts *parts)
{
    double radius = -INFINITY;
    for (int i = 0; i < parts->size; i++)
        radius = fmax(radius, egp_rectangle_log_distance(&parts->items[i].box));
    return radius;
}
