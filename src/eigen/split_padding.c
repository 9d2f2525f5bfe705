/* A block whose columns have no entries outside it keeps its vectors (Lemma reducible). */
#include "eigen/split_padding.h"

#include "base/error.h"
#include "base/memory.h"
#include "base/sets.h"
#include "eigen/split_numbers.h"

#include <stdlib.h>

enum { SPARE_BITS = 24 };

typedef struct {
    const egp_enclosure *piece;
    const int *rows;
    int size; /* of its block */
} source;

bool egp_piece_has_complex_vectors(const egp_enclosure *piece)
{
    const egp_vectors *vectors = piece->vectors;
    return vectors && (vectors->bounds ? vectors->is_complex : vectors->fixed.is_complex);
}

/* Returns their number, or 0 unless each has its vectors, in a block of its own that feeds none. */
static int list_sources(source *sources, const egp_blocks *blocks, int owner)
{
    int count = 0;
    for (const egp_diagonal_block *block = blocks->items; block < blocks->items + blocks->count; block++)
        for (int p = 0, before = count; p < block->pieces.size; p++) {
            if (block->owners[p] != owner)
                continue;
            if (block->feeds || count > before || (block->size > 1 && !block->pieces.items[p].vectors))
                return 0;
            sources[count++] = (source){&block->pieces.items[p], blocks->order + block->first, block->size};
        }
    return count;
}

static eigp_status pad_bounds(egp_enclosure *enclosure, const source *only, int n)
{
    const egp_vectors *own = only->size > 1 ? only->piece->vectors : NULL;
    size_t sides = own && own->is_complex ? 4 : 2;
    EGP_TRY(egp_vectors_new_bounds(&enclosure->vectors, n, sides == 4));
    egp_vectors *padded = enclosure->vectors;
    memset(padded->bounds, 0, (size_t)n * sides * sizeof(double));
    for (int i = 0; i < only->size; i++)
        for (size_t side = 0; side < sides; side++)
            padded->bounds[(size_t)only->rows[i] * sides + side] =
                own ? own->bounds[(size_t)i * sides + side] : 1;
    padded->pivots[0] = only->rows[own ? own->pivots[0] : 0];
    padded->log_width = own ? own->log_width : -INFINITY;
    enclosure->is_conjugate = only->piece->is_conjugate;
    return EIGP_OK;
}

static int pivot_row(const source *from, int j)
{
    return from->rows[from->size > 1 ? from->piece->vectors->pivots[j] : 0];
}

static eigp_status add_source(egp_vectors *padded, const source *from, int *columns)
{
    egp_fixed own;
    EGP_TRY(from->size > 1 ? egp_vectors_to_fixed(&own, from->piece->vectors, from->piece->is_conjugate)
                           : egp_fixed_identity(&own, 1));
    for (int j = 0; j < own.columns; j++) {
        int row = pivot_row(from, j);
        const int *found =
            bsearch(&row, padded->pivots, (size_t)padded->count, sizeof row, egp_compare_indices);
        columns[j] = (int)(found - padded->pivots);
    }
    eigp_status status = egp_fixed_place(&padded->fixed, &own, from->rows, columns);
    egp_fixed_free(&own);
    return status;
}

/* The blocks share no rows, so their pivot rows together are still the identity. */
static eigp_status pad_fixed(egp_vectors *padded, const source *sources, int count,
                             const egp_problem *problem)
{
    bool is_complex = false;
    for (int s = 0, column = 0; s < count; s++) {
        is_complex |= egp_piece_has_complex_vectors(sources[s].piece);
        for (int j = 0; j < sources[s].piece->count; j++)
            padded->pivots[column++] = pivot_row(&sources[s], j);
    }
    qsort(padded->pivots, (size_t)padded->count, sizeof(int), egp_compare_indices);
    padded->rows = problem->n;
    egp_fixed_free(&padded->fixed);
    EGP_TRY(egp_fixed_new(&padded->fixed, problem->n, padded->count, is_complex, 0));
    padded->fixed.exponent = -(long)problem->vector_bits - SPARE_BITS;
    int *columns = egp_allocate((size_t)padded->count, sizeof *columns);
    eigp_status status = columns ? EIGP_OK : EGP_NO_MEMORY();
    for (int s = 0; status == EIGP_OK && s < count; s++)
        status = add_source(padded, &sources[s], columns);
    egp_free(columns);
    padded->log_width = 1 + log2(padded->fixed.error.fraction) + (double)padded->fixed.error.exponent;
    return status;
}

eigp_status egp_pad_vectors(egp_enclosure *enclosure, const egp_blocks *blocks, int owner)
{
    source *sources = egp_allocate((size_t)enclosure->count, sizeof *sources);
    if (!sources)
        return EGP_NO_MEMORY();
    int count = list_sources(sources, blocks, owner);
    eigp_status status = EIGP_WIDE;
    bool is_plain = blocks->problem->vector_bits <= EGP_PLAIN_VECTOR_BITS;
    if (count == 1 && (sources->size == 1 ? is_plain : sources->piece->vectors->bounds != NULL))
        status = pad_bounds(enclosure, sources, blocks->problem->n);
    else if (count > 0 && (status = egp_vectors_identity(&enclosure->vectors, enclosure->count)) == EIGP_OK)
        status = pad_fixed(enclosure->vectors, sources, count, blocks->problem);
    egp_free(sources);
    return status;
}
