#include "eigen/split_form.h"

#include "base/error.h"
#include "base/memory.h"
#include "eigen/split_padding.h"
#include "matrix/components.h"

/* A round of preconditioning takes at least this many bits off a basis's condition. */
enum { BITS_PER_ROUND = 32 };

static bool is_symmetric(mpfi_srcptr side)
{
    return mpfr_cmpabs(&side->left, &side->right) == 0 && mpfi_has_zero(side);
}

/* A disc around a rectangle, as a 1 x 1 matrix. Its centre is real if the rectangle's is. */
static eigp_status fix_rectangle(egp_fixed *disc, const egp_rectangle *box, long precision)
{
    mpfi_srcptr sides[] = {box->re, box->im};
    double reach = egp_rectangle_log_reach(box);
    EGP_TRY(egp_fixed_new(disc, 1, 1, !is_symmetric(box->im), precision + 3));
    disc->exponent = isfinite(reach) ? (long)reach - precision : 0;
    for (int part = 0; part < 2; part++) {
        MPFR_DECL_INIT(distance, 53);
        mpfi_t offset;
        mpfi_init2(offset, mpfi_get_prec(sides[part]));
        mpfi_mul_2si(offset, sides[part], -disc->exponent);
        if (!is_symmetric(offset)) {
            mpz_t integer;
            mpz_init(integer);
            mpfr_get_z(integer, &offset->left, MPFR_RNDN);
            mpfi_sub_z(offset, offset, integer);
            egp_fixed_store(disc, (size_t)part, integer);
            mpz_clear(integer);
        }
        mpfi_mag(distance, offset);
        if (!mpfr_zero_p(distance))
            disc->error = egp_magnitude_add(
                disc->error, egp_magnitude_scale(egp_magnitude_of_mpfr(distance), disc->exponent));
        mpfi_clear(offset);
    }
    egp_fixed_measure(disc);
    egp_fixed_truncate(disc, disc->exponent);
    return EIGP_OK;
}

static eigp_status set_rectangle(const egp_form *form, egp_place to, const egp_rectangle *box)
{
    egp_fixed disc;
    EGP_TRY(fix_rectangle(&disc, box, form->one.precision));
    form->one.arithmetic->set(to, &disc, 0, form->scale);
    egp_fixed_free(&disc);
    return EIGP_OK;
}

static eigp_status set_entry(const egp_form *form, egp_place to, size_t entry)
{
    const eigp_matrix *matrix = form->blocks->problem->a.entries.exact;
    double head[2] = {0, 0}, tail[2] = {0, 0};
    bool is_short = form->one.arithmetic == &egp_short_arithmetic, is_exact = true;
    for (size_t plane = 0, part = entry * matrix->field; is_short && plane < matrix->field; plane++, part++) {
        double size = fabs(matrix->head[part]);
        is_exact &= egp_matrix_part_is_double(matrix, part);
        is_short = (is_exact || form->one.precision <= EGP_PAIR_BITS) &&
                   (size == 0 || (size >= EGP_ORDINARY_MIN && size <= EGP_ORDINARY_MAX));
        head[plane] = egp_scale(matrix->head[part], form->scale);
        tail[plane] = matrix->tail ? egp_scale(matrix->tail[part], form->scale) : 0;
    }
    if (is_short) {
        egp_short_set(to, head, tail, is_exact ? 0 : EGP_TAIL_ERROR);
        return EIGP_OK;
    }
    egp_rectangle box;
    egp_enclose_entry(&box, matrix, entry, form->one.precision);
    eigp_status status = set_rectangle(form, to, &box);
    egp_rectangle_clear(&box);
    return status;
}

/* Counts the runs above a place's block, and stores them if there is room. `entries` is zero before and
 * after.
 */
static eigp_status add_runs(egp_form *form, int place, size_t *entries)
{
    const egp_blocks *blocks = form->blocks;
    const eigp_matrix *matrix = blocks->problem->a.entries.exact;
    int j = blocks->order[place], first = blocks->items[blocks->block_at[place]].first;
    for (size_t entry = egp_matrix_column_start(matrix, j), end = egp_matrix_column_start(matrix, j + 1);
         entry < end; entry++) {
        int row = blocks->places[egp_matrix_row_of(matrix, j, entry)];
        if (row < first && !egp_entry_is_zero(matrix, entry))
            entries[row] = entry + 1;
    }
    for (int row = 0; row < first; row++) {
        egp_run run = {row, 0, form->coupling_count};
        for (; row < first && entries[row] > 0; entries[row++] = 0, run.count++, form->coupling_count++)
            if (form->runs)
                EGP_TRY(
                    set_entry(form, (egp_place){&form->couplings, form->coupling_count}, entries[row] - 1));
        if (run.count > 0 && form->runs)
            form->runs[form->run_count] = run;
        form->run_count += run.count > 0;
    }
    return EIGP_OK;
}

static eigp_status walk_couplings(egp_form *form, const egp_block_use *uses)
{
    const egp_blocks *blocks = form->blocks;
    size_t *entries = egp_allocate_zeroed((size_t)blocks->problem->n, sizeof *entries);
    eigp_status status = entries ? EIGP_OK : EGP_NO_MEMORY();
    form->run_count = form->coupling_count = 0;
    for (int place = 0; status == EIGP_OK && place < blocks->problem->n; place++) {
        if (uses[blocks->block_at[place]] != EGP_UNUSED && blocks->items[blocks->block_at[place]].feeds)
            status = add_runs(form, place, entries);
        form->run_starts[place + 1] = form->run_count;
    }
    egp_free(entries);
    return status;
}

static void set_matrix(const egp_numbers *numbers, size_t first, const egp_fixed *matrix, long scale)
{
    for (size_t at = 0; at < egp_fixed_size(matrix); at++)
        numbers->arithmetic->set((egp_place){numbers, first + at}, matrix, at, scale);
}

/* Takes powers until one is lost in its error, as happens to a nilpotent matrix. To stop sooner only widens
 * what follows. */
static eigp_status measure_powers(egp_piece_form *piece, const egp_fixed *rest, const egp_form *form)
{
    egp_fixed power, next;
    int k = rest->rows;
    double cost = egp_fixed_product_cost(k, k, k, form->one.precision, rest->bits);
    eigp_status status = egp_fixed_copy(&power, rest);
    for (piece->index = 1; status == EIGP_OK; piece->index++) {
        egp_magnitude by_rows, by_columns;
        if ((status = egp_fixed_norm(&by_rows, &power, true)) != EIGP_OK ||
            (status = egp_fixed_norm(&by_columns, &power, false)) != EIGP_OK)
            break;
        piece->norms[piece->index - 1] =
            egp_magnitude_scale(egp_magnitude_larger(by_rows, by_columns), piece->index * form->scale);
        if (piece->index == k || egp_fixed_top(&power) <= egp_magnitude_top(power.error) + 1 ||
            !egp_budget_allows(form->budget, cost, 0))
            break;
        status = egp_fixed_multiply(&next, &power, rest);
        egp_fixed_replace(&power, &next);
        if (status == EIGP_OK)
            egp_fixed_truncate(&power, egp_fixed_top(&power) - form->one.precision);
    }
    egp_fixed_free(&power);
    return status;
}

/* The basis is the identity in its pivot rows, so those rows of A V are the small matrix. */
static eigp_status form_cluster(egp_piece_form *formed, const egp_form *form, const egp_enclosure *piece,
                                const egp_fixed *entries, const egp_fixed *basis)
{
    int k = piece->count;
    egp_fixed rows = {0}, rest = {0}, value = {0};
    if (!(formed->norms = egp_allocate((size_t)k, sizeof *formed->norms)))
        return EGP_NO_MEMORY();
    EGP_TRY(egp_numbers_new(&formed->rest, &form->one, (size_t)k * (size_t)k));
    eigp_status status =
        egp_fixed_pick(&rows, entries, basis ? piece->vectors->pivots : NULL, 0, k, 0, entries->columns);
    if (status == EIGP_OK)
        status = basis ? egp_fixed_multiply(&rest, &rows, basis) : egp_fixed_copy(&rest, &rows);
    if (status == EIGP_OK)
        status = fix_rectangle(&value, &piece->box, form->one.precision);
    if (status == EIGP_OK)
        status = egp_fixed_shift(&rest, &value);
    if (status == EIGP_OK) {
        rest.error = egp_magnitude_add(rest.error, value.error);
        egp_fixed_truncate(&rest, EGP_NO_EXPONENT);
        set_matrix(&formed->rest, 0, &rest, form->scale);
        status = measure_powers(formed, &rest, form);
    }
    egp_fixed_free(&rows);
    egp_fixed_free(&rest);
    egp_fixed_free(&value);
    return status;
}

/* A block's entries and its V, while it is formed. Each is empty unless it is needed. */
typedef struct {
    egp_fixed entries, basis;
    int *indices; /* 0, 1, 2, ... */
} block_work;

static eigp_status fix_entries(egp_fixed *entries, const egp_form *form, const egp_diagonal_block *block)
{
    long *zeros = egp_allocate_zeroed((size_t)block->size, sizeof *zeros);
    if (!zeros)
        return EGP_NO_MEMORY();
    egp_scaling none = {block->size, zeros, zeros, 0};
    egp_entries own = egp_block_open(form->blocks, block);
    eigp_status status =
        egp_entries_fix(entries, &own, &none, egp_entries_top(&own, &none) - form->one.precision);
    egp_block_close(form->blocks, block);
    egp_free(zeros);
    return status;
}

static eigp_status form_piece(const egp_form *form, int b, int p, int column, block_work *work)
{
    const egp_diagonal_block *block = &form->blocks->items[b];
    const egp_enclosure *piece = &block->pieces.items[p];
    const egp_block_form *formed = &form->items[b];
    bool is_whole = block->pieces.size == 1;
    egp_fixed own = {0};
    if (block->owners[p] < 0 || (!is_whole && !piece->vectors))
        return EIGP_WIDE;
    EGP_TRY(set_rectangle(form, (egp_place){&form->values, (size_t)(block->first + p)}, &piece->box));
    if (piece->count > 1 && !work->entries.limbs)
        EGP_TRY(fix_entries(&work->entries, form, block));
    if (!is_whole) {
        EGP_TRY(egp_vectors_to_fixed(&own, piece->vectors, piece->is_conjugate));
        egp_fixed_truncate(&own, -form->one.precision);
        set_matrix(&formed->basis, (size_t)column * (size_t)block->size, &own, 0);
    }
    formed->pieces[p].index = 1;
    eigp_status status = piece->count > 1 ? form_cluster(&formed->pieces[p], form, piece, &work->entries,
                                                         is_whole ? NULL : &own)
                                          : EIGP_OK;
    if (status == EIGP_OK && work->basis.limbs)
        status = egp_fixed_place(&work->basis, &own, work->indices, work->indices + column);
    egp_fixed_free(&own);
    return status;
}

static eigp_status invert_basis(egp_numbers *numbers, const egp_form *form, egp_fixed *basis)
{
    egp_fixed inverse;
    long precision = form->one.precision;
    egp_fixed_truncate(basis, EGP_NO_EXPONENT);
    eigp_status status = egp_fixed_invert(&inverse, basis, -precision, 1 + precision / BITS_PER_ROUND);
    if (status == EIGP_OK &&
        (status = egp_numbers_new(numbers, &form->one, egp_fixed_size(basis))) == EIGP_OK)
        set_matrix(numbers, 0, &inverse, 0);
    egp_fixed_free(&inverse);
    return status;
}

static bool has_complex_centres(const egp_diagonal_block *block)
{
    for (int p = 0; p < block->pieces.size; p++)
        if (!is_symmetric(block->pieces.items[p].box.im) ||
            egp_piece_has_complex_vectors(&block->pieces.items[p]))
            return true;
    return false;
}

static eigp_status form_pieces(const egp_form *form, int b, bool is_crossed, block_work *work)
{
    const egp_diagonal_block *block = &form->blocks->items[b];
    egp_block_form *formed = &form->items[b];
    size_t size = (size_t)block->size;
    if (block->pieces.size > 1)
        EGP_TRY(egp_numbers_new(&formed->basis, &form->one, size * size));
    if (block->pieces.size > 1 && is_crossed) {
        if (!(work->indices = egp_allocate(size, sizeof *work->indices)))
            return EGP_NO_MEMORY();
        for (int i = 0; i < block->size; i++)
            work->indices[i] = i;
        EGP_TRY(egp_fixed_new(&work->basis, block->size, block->size, has_complex_centres(block), 0));
        work->basis.exponent = -form->one.precision;
    }
    for (int p = 0, column = 0; p < block->pieces.size; column += block->pieces.items[p++].count) {
        eigp_status status = form_piece(form, b, p, column, work);
        if (status != EIGP_OK)
            return status;
    }
    return work->basis.limbs ? invert_basis(&formed->inverse, form, &work->basis) : EIGP_OK;
}

/* The entry is read again, because its rectangle is only as sharp as the answer needs. */
static eigp_status form_diagonal(const egp_form *form, int b)
{
    const egp_blocks *blocks = form->blocks;
    int place = blocks->items[b].first;
    egp_rectangle box;
    egp_enclose_diagonal(&box, blocks->problem->a.entries.exact, blocks->order[place], form->one.precision);
    eigp_status status = set_rectangle(form, (egp_place){&form->values, (size_t)place}, &box);
    egp_rectangle_clear(&box);
    form->items[b].pieces->index = 1;
    return status;
}

static eigp_status form_block(const egp_form *form, int b, bool is_crossed)
{
    const egp_diagonal_block *block = &form->blocks->items[b];
    block_work work = {0};
    if (!(form->items[b].pieces = egp_allocate_zeroed((size_t)block->pieces.size, sizeof(egp_piece_form))))
        return EGP_NO_MEMORY();
    eigp_status status = block->size == 1 ? form_diagonal(form, b) : form_pieces(form, b, is_crossed, &work);
    form->items[b].is_ready = status == EIGP_OK;
    egp_fixed_free(&work.entries);
    egp_fixed_free(&work.basis);
    egp_free(work.indices);
    return status;
}

/* Chooses the arithmetic, and the scale that brings the largest eigenvalue near 1. */
static eigp_status choose_numbers(egp_form *form, const egp_block_use *uses, long precision)
{
    const egp_blocks *blocks = form->blocks;
    egp_numbers kind = {.arithmetic =
                            precision <= EGP_QUAD_BITS ? &egp_short_arithmetic : &egp_long_arithmetic,
                        .precision = precision,
                        .is_complex = egp_entries_are_complex(&blocks->problem->a.entries)};
    double reach = -INFINITY;
    for (int b = 0; b < blocks->count; b++) {
        const egp_diagonal_block *block = &blocks->items[b];
        kind.is_complex |= uses[b] != EGP_UNUSED && has_complex_centres(block);
        for (int p = 0; uses[b] != EGP_UNUSED && p < block->pieces.size; p++)
            reach = fmax(reach, egp_rectangle_log_reach(&block->pieces.items[p].box));
    }
    form->scale = isfinite(reach) ? -(long)reach : 0;
    egp_fixed one;
    EGP_TRY(egp_numbers_new(&form->one, &kind, 1));
    EGP_TRY(egp_fixed_identity(&one, 1));
    set_matrix(&form->one, 0, &one, 0);
    egp_fixed_free(&one);
    return EIGP_OK;
}

eigp_status egp_form_new(egp_form *form, const egp_blocks *blocks, const egp_block_use *uses, long precision,
                         egp_budget *budget)
{
    size_t n = (size_t)blocks->problem->n;
    *form = (egp_form){.blocks = blocks,
                       .budget = budget,
                       .items = egp_allocate_zeroed((size_t)blocks->count, sizeof *form->items),
                       .run_starts = egp_allocate_zeroed(n + 1, sizeof *form->run_starts)};
    if (!form->items || !form->run_starts)
        return EGP_NO_MEMORY();
    EGP_TRY(choose_numbers(form, uses, precision));
    EGP_TRY(egp_numbers_new(&form->values, &form->one, n));
    for (int b = 0; b < blocks->count; b++)
        if (uses[b] != EGP_UNUSED)
            EGP_TRY(form_block(form, b, uses[b] == EGP_IS_CROSSED));
    EGP_TRY(walk_couplings(form, uses));
    EGP_TRY(egp_numbers_new(&form->couplings, &form->one, form->coupling_count + 1));
    if (!(form->runs = egp_allocate(form->run_count + 1, sizeof *form->runs)))
        return EGP_NO_MEMORY();
    return walk_couplings(form, uses);
}

void egp_form_free(egp_form *form)
{
    for (int b = 0; form->items && b < form->blocks->count; b++) {
        egp_block_form *formed = &form->items[b];
        for (int p = 0; formed->pieces && p < form->blocks->items[b].pieces.size; p++) {
            egp_numbers_free(&formed->pieces[p].rest);
            egp_free(formed->pieces[p].norms);
        }
        egp_free(formed->pieces);
        egp_numbers_free(&formed->basis);
        egp_numbers_free(&formed->inverse);
    }
    egp_numbers_free(&form->one);
    egp_numbers_free(&form->values);
    egp_numbers_free(&form->couplings);
    egp_free(form->items);
    egp_free(form->runs);
    egp_free(form->run_starts);
    *form = (egp_form){0};
}
