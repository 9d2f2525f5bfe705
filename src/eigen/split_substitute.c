/* Solves A X = X M from the last block row to the first. Until a block's rows of X are solved for, they hold
 * the sum W of what the later rows contribute. */
#include "eigen/split_substitute.h"

#include "base/error.h"
#include "base/memory.h"
#include "base/turns.h"

/* Vectors keep this many bits beyond their goal. */
enum { SPARE_BITS = 24 };

enum { GAP, NOISE, SCALAR_COUNT };

typedef struct {
    const egp_piece_form *form;
    egp_place value;
    int size;
    int first; /* among its block's coordinates */
} piece;

typedef struct {
    const egp_form *form;
    const egp_arithmetic *arithmetic;
    int n, owner;
    egp_numbers x;
    int *first_columns;             /* for each block, that of its first own piece in X */
    piece own;                      /* whose columns are in hand */
    int column;                     /* the first of those */
    int rows;                       /* of the block in hand, and of the next three */
    egp_numbers w, y, sum, scalars; /* in the coordinates of that block's V */
    double products;
} substitution;

static void add(substitution *work, egp_place sum, int sign, egp_place run, int count, egp_place factor)
{
    if (work->arithmetic->is_zero(factor))
        return;
    work->arithmetic->add_multiple(sum, sign, run, count, factor);
    work->products += count;
}

static egp_place one(const substitution *work)
{
    return (egp_place){&work->form->one, 0};
}

static egp_place in_x(const substitution *work, int row, int column)
{
    return egp_place_of(&work->x, work->n, row, column);
}

static egp_place in_block(const substitution *work, const egp_numbers *numbers, int row, int column)
{
    return egp_place_of(numbers, work->rows, row, column);
}

static piece piece_at(const substitution *work, int b, int p, int first)
{
    const egp_diagonal_block *block = &work->form->blocks->items[b];
    return (piece){&work->form->items[b].pieces[p],
                   {&work->form->values, (size_t)(block->first + p)},
                   block->pieces.items[p].count,
                   first};
}

static egp_magnitude power_norm(const egp_piece_form *form, int power)
{
    egp_magnitude norm = egp_magnitude_of(power == 0 || form->norms, 0);
    for (; form->norms && power > 0; power -= form->index)
        norm = egp_magnitude_multiply(norm, form->norms[(power < form->index ? power : form->index) - 1]);
    return norm;
}

/* Bounds (g L)^m, for L Y = K Y - Y N. */
static egp_magnitude bound_remainder(const egp_piece_form *left, const egp_piece_form *right, egp_magnitude g,
                                     int m)
{
    egp_magnitude sum = {0}, binomial = egp_magnitude_of(1, 0);
    for (int a = 0; a <= m; a++) {
        sum = egp_magnitude_add(
            sum, egp_magnitude_multiply(
                     binomial, egp_magnitude_multiply(power_norm(left, a), power_norm(right, m - a))));
        binomial = egp_magnitude_multiply(binomial, egp_magnitude_of(egp_above((m - a) / (a + 1.0)), 0));
    }
    for (int a = 0; a < m; a++)
        sum = egp_magnitude_multiply(sum, g);
    return sum;
}

/* Y = g (W + K Y - Y N), in the rows of one piece. */
static void iterate(substitution *work, const piece *other)
{
    const piece *own = &work->own;
    int first = other->first, p = other->size, q = own->size;
    for (int j = 0; j < q; j++) {
        egp_place sum = in_block(work, &work->sum, first, j);
        work->arithmetic->clear(sum, p);
        add(work, sum, 1, in_block(work, &work->w, first, j), p, one(work));
        for (int l = 0; p > 1 && l < p; l++)
            add(work, sum, 1, egp_place_of(&other->form->rest, p, 0, l), p,
                in_block(work, &work->y, first + l, j));
        for (int l = 0; q > 1 && l < q; l++)
            add(work, sum, -1, in_block(work, &work->y, first, l), p,
                egp_place_of(&own->form->rest, q, l, j));
    }
    for (int j = 0; j < q; j++) {
        egp_place y = in_block(work, &work->y, first, j);
        work->arithmetic->clear(y, p);
        add(work, y, 1, in_block(work, &work->sum, first, j), p, (egp_place){&work->scalars, GAP});
    }
}

/* Widens Y by what the steps after the first m would add. */
static bool cover_remainder(substitution *work, const piece *other, int m)
{
    const egp_arithmetic *arithmetic = work->arithmetic;
    egp_place noise = {&work->scalars, NOISE};
    egp_magnitude size, largest = {0};
    if (!arithmetic->bound(&size, (egp_place){&work->scalars, GAP}))
        return false;
    egp_magnitude share = bound_remainder(other->form, work->own.form, size, m);
    for (int j = 0; j < work->own.size; j++)
        for (int i = 0; i < other->size; i++) {
            if (!arithmetic->bound(&size, in_block(work, &work->y, other->first + i, j)))
                return false;
            largest = egp_magnitude_larger(largest, size);
        }
    egp_fixed disc = {1,
                      1,
                      .width = 1,
                      .limbs = &(mp_limb_t){0},
                      .sizes = &(int){0},
                      .error = egp_magnitude_scale(egp_magnitude_multiply(share, largest), 1)};
    arithmetic->set(noise, &disc, 0, 0);

    for (int j = 0; j < work->own.size; j++)
        for (int i = 0; i < other->size; i++)
            add(work, in_block(work, &work->y, other->first + i, j), 1, noise, 1, one(work));
    return egp_magnitude_top(share) <= -1;
}

/* (tau + K) Y - Y (mu + N) = -W, by a series that all but ends (Lemma sylvester-series). Y starts as zero. */
static bool solve_sylvester(substitution *work, const piece *other)
{
    egp_place gap = {&work->scalars, GAP};
    work->arithmetic->clear(gap, 1);
    add(work, gap, 1, work->own.value, 1, one(work));
    add(work, gap, -1, other->value, 1, one(work));
    if (!work->arithmetic->invert(gap))
        return false;
    for (int j = 0; j < work->own.size; j++)
        add(work, in_block(work, &work->y, other->first, j), 1, in_block(work, &work->w, other->first, j),
            other->size, gap);
    int steps = other->form->index + work->own.form->index - 1;
    for (int step = 1; step < steps; step++)
        iterate(work, other);
    return other->size * work->own.size == 1 || cover_remainder(work, other, steps);
}

/* An own piece's rows of W are its rows of M, so X M takes that multiple of its columns from the earlier
 * rows.
 */
static void subtract_own(substitution *work, const piece *other, int column, int earlier_rows)
{
    for (int j = 0; j < work->own.size; j++)
        for (int i = 0; i < other->size; i++)
            add(work, in_x(work, 0, work->column + j), -1, in_x(work, 0, column + i), earlier_rows,
                in_block(work, &work->w, other->first + i, j));
}

/* to = matrix from, where an empty matrix is the identity. `to` starts as zero, and `from` ends so. */
static void transform(substitution *work, egp_place to, const egp_numbers *matrix, egp_place from)
{
    for (int l = 0; l < work->rows; l++) {
        egp_place entry = {from.numbers, from.at + (size_t)l};
        if (matrix->data)
            add(work, to, 1, in_block(work, matrix, 0, l), work->rows, entry);
        else
            work->arithmetic->swap((egp_place){to.numbers, to.at + (size_t)l}, entry);
    }
    if (matrix->data)
        work->arithmetic->clear(from, work->rows);
}

/* Makes V Y the block's rows of X, and adds what they contribute to the earlier rows. */
static void finish_block(substitution *work, int b)
{
    const egp_form *form = work->form;
    int first = form->blocks->items[b].first;
    for (int j = 0; j < work->own.size; j++) {
        int column = work->column + j;
        transform(work, in_x(work, first, column), &form->items[b].basis, in_block(work, &work->y, 0, j));
        for (int place = first; place < first + work->rows; place++)
            for (size_t r = form->run_starts[place]; r < form->run_starts[place + 1]; r++)
                add(work, in_x(work, form->runs[r].first, column), 1,
                    (egp_place){&form->couplings, form->runs[r].at}, form->runs[r].count,
                    in_x(work, place, column));
    }
}

static bool is_reached(const substitution *work, const egp_diagonal_block *block)
{
    for (int j = 0; j < work->own.size; j++)
        for (int i = 0; i < block->size; i++)
            if (!work->arithmetic->is_zero(in_x(work, block->first + i, work->column + j)))
                return true;
    return false;
}

static bool cross_block(substitution *work, int b)
{
    const egp_diagonal_block *block = &work->form->blocks->items[b];
    const egp_block_form *formed = &work->form->items[b];
    if (!is_reached(work, block))
        return true;
    if (!formed->is_ready || (formed->basis.data && !formed->inverse.data))
        return false;
    work->rows = block->size;
    for (int j = 0; j < work->own.size; j++)
        transform(work, in_block(work, &work->w, 0, j), &formed->inverse,
                  in_x(work, block->first, work->column + j));
    for (int p = 0, first = 0, column = work->first_columns[b]; p < block->pieces.size; p++) {
        piece other = piece_at(work, b, p, first);
        first += other.size;
        if (block->owners[p] == work->owner) {
            subtract_own(work, &other, column, block->first);
            column += other.size;
        } else if (!solve_sylvester(work, &other)) {
            return false;
        }
    }
    for (int j = 0; j < work->own.size; j++)
        work->arithmetic->clear(in_block(work, &work->w, 0, j), work->rows);
    finish_block(work, b);
    return true;
}

/* The columns of the own piece in hand, which lies in block `start`. */
static eigp_status solve_columns(substitution *work, int start, int longest_block)
{
    const egp_numbers *kind = &work->form->one;
    size_t size = (size_t)longest_block * (size_t)work->own.size;
    egp_numbers *temporaries[] = {&work->w, &work->y, &work->sum};
    for (size_t t = 0; t < 3; t++)
        if (temporaries[t]->size < size) {
            egp_numbers_free(temporaries[t]);
            EGP_TRY(egp_numbers_new(temporaries[t], kind, size));
        }
    work->rows = work->form->blocks->items[start].size;
    for (int j = 0; j < work->own.size; j++)
        add(work, in_block(work, &work->y, work->own.first + j, j), 1, one(work), 1, one(work));
    finish_block(work, start);
    for (int b = start - 1; b >= 0; b--)
        if (!cross_block(work, b))
            return EIGP_WIDE;
    return EIGP_OK;
}

static eigp_status solve_basis(substitution *work, int count)
{
    const egp_blocks *blocks = work->form->blocks;
    for (int b = 0, longest = 0; b < blocks->count && work->column < count; b++) {
        const egp_diagonal_block *block = &blocks->items[b];
        longest = block->size > longest ? block->size : longest;
        work->first_columns[b] = work->column;
        for (int p = 0, first = 0; p < block->pieces.size; first += block->pieces.items[p++].count) {
            if (block->owners[p] != work->owner)
                continue;
            if (!work->form->items[b].is_ready)
                return EIGP_WIDE;
            work->own = piece_at(work, b, p, first);
            eigp_status status = solve_columns(work, b, longest);
            if (status != EIGP_OK)
                return status;
            work->column += work->own.size;
        }
    }
    return work->column == count ? EIGP_OK : EIGP_WIDE;
}

/* In the user's order of rows, with each column scaled to a largest entry near 1. */
static eigp_status fix_basis(egp_fixed *basis, const substitution *work, int count)
{
    EGP_TRY(egp_fixed_new(basis, work->n, count, work->x.is_complex, work->x.precision + 2));
    basis->exponent = -work->x.precision;
    for (int j = 0; j < count; j++) {
        egp_magnitude size, largest = {0};
        for (int i = 0; i < work->n; i++) {
            if (!work->arithmetic->bound(&size, in_x(work, i, j)))
                return EIGP_WIDE;
            largest = egp_magnitude_larger(largest, size);
        }
        for (int i = 0; i < work->n; i++) {
            size = work->arithmetic->get(basis, egp_fixed_at(basis, 0, work->form->blocks->order[i], j),
                                         in_x(work, i, j), largest.exponent + basis->exponent);
            basis->error = egp_magnitude_larger(basis->error, egp_magnitude_scale(size, basis->exponent));
        }
    }
    egp_fixed_measure(basis);
    egp_fixed_truncate(basis, EGP_NO_EXPONENT);
    return EIGP_OK;
}

static eigp_status normalise(egp_vectors **vectors, const substitution *work, int count)
{
    const egp_blocks *blocks = work->form->blocks;
    double bits = blocks->problem->vector_bits;
    if (count == 1 && bits <= EGP_PLAIN_VECTOR_BITS && work->arithmetic == &egp_short_arithmetic)
        return egp_short_vector(vectors, &work->x, blocks->order);
    egp_fixed basis;
    eigp_status status = fix_basis(&basis, work, count);
    egp_turn_take(EGP_TURN_TEAM);
    if (status == EIGP_OK)
        status =
            egp_vectors_from_basis(vectors, &basis, egp_shorter((long)bits, work->x.precision) + SPARE_BITS);
    egp_turn_end(EGP_TURN_TEAM);
    egp_fixed_free(&basis);
    return status;
}

eigp_status egp_substitute(egp_vectors **vectors, double *products, const egp_form *form, int owner,
                           int count)
{
    substitution work = {.form = form,
                         .arithmetic = form->one.arithmetic,
                         .n = form->blocks->problem->n,
                         .owner = owner,
                         .first_columns = egp_allocate((size_t)form->blocks->count, sizeof(int))};
    *vectors = NULL;
    eigp_status status =
        work.first_columns ? egp_numbers_new(&work.scalars, &form->one, SCALAR_COUNT) : EGP_NO_MEMORY();
    if (status == EIGP_OK)
        status = egp_numbers_new(&work.x, &form->one, (size_t)work.n * (size_t)count);
    if (status == EIGP_OK)
        status = solve_basis(&work, count);
    if (status == EIGP_OK)
        status = normalise(vectors, &work, count);
    *products = work.products + (double)work.n * count * count;
    egp_numbers *all[] = {&work.x, &work.w, &work.y, &work.sum, &work.scalars};
    for (size_t i = 0; i < sizeof all / sizeof(egp_numbers *); i++)
        egp_numbers_free(all[i]);
    egp_free(work.first_columns);
    return status;
}
