/* What substitution reads, at one precision: each diagonal block as V diag(mu + N) V^-1, and the entries
 * above the blocks (Lemma substitution). All is scaled by one power of two, which changes no vector. */
#ifndef EGP_EIGEN_SPLIT_FORM_H
#define EGP_EIGEN_SPLIT_FORM_H

#include "eigen/split_blocks.h"
#include "eigen/split_numbers.h"

/* A piece's small matrix is mu + N, for one of its eigenvalues mu. */
typedef struct {
    egp_numbers rest;     /* N; empty for a simple eigenvalue */
    int index;            /* the first power of N that is about zero */
    egp_magnitude *norms; /* bounds on the row and column sums of N, N^2, ... up to that power; or NULL */
} egp_piece_form;

typedef enum { EGP_UNUSED, EGP_STARTS_VECTORS, EGP_IS_CROSSED } egp_block_use;

typedef struct {
    bool is_ready;
    egp_numbers basis, inverse; /* V, and its inverse if the block is crossed; empty for a single piece */
    egp_piece_form *pieces;
} egp_block_form;

/* Adjacent nonzero entries of a column, by their places. */
typedef struct {
    int first, count;
    size_t at;
} egp_run;

typedef struct {
    const egp_blocks *blocks;
    egp_budget *budget;
    egp_block_form *items;
    long scale;
    egp_numbers one;
    egp_numbers values; /* mu of a block's piece p, at the block's first place + p */
    egp_numbers couplings;
    egp_run *runs;
    size_t *run_starts; /* for each place, and one beyond */
    size_t run_count, coupling_count;
} egp_form;

/* Prepares the blocks that are in use, as far as their pieces allow. The caller frees it in every case. */
eigp_status egp_form_new(egp_form *form, const egp_blocks *blocks, const egp_block_use *uses, long precision,
                         egp_budget *budget);
void egp_form_free(egp_form *form);

#endif
