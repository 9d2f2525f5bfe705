/* A matrix in block upper triangular order, and the spectra of its diagonal blocks (Lemma reducible). */
#ifndef EGP_EIGEN_SPLIT_BLOCKS_H
#define EGP_EIGEN_SPLIT_BLOCKS_H

#include "eigen/problem.h"

typedef struct {
    int first, size;       /* places in the order */
    egp_enclosures pieces; /* its own merged spectrum; a block of order 1 has no vectors */
    double spare_bits;     /* by which that was asked to be sharper than the goal */
    bool feeds, is_fed;    /* its columns, or its rows, have entries outside it */
    int *owners;           /* for each piece, the rectangle of the answer that has its eigenvalues, or -1 */
} egp_diagonal_block;

typedef struct {
    const egp_problem *problem;
    int count;
    egp_diagonal_block *items;
    int *order, *places; /* the row at each place, and each row's place */
    int *block_at;       /* for each place */
    int *position;       /* all -1, but while a block is open */
} egp_blocks;

/* The caller frees them in every case. */
eigp_status egp_blocks_new(egp_blocks *blocks, const egp_problem *problem);
void egp_blocks_free(egp_blocks *blocks);

/* A block's entries, which may be read until it is closed. One block is open at a time. */
egp_entries egp_block_open(const egp_blocks *blocks, const egp_diagonal_block *block);
void egp_block_close(const egp_blocks *blocks, const egp_diagonal_block *block);

/* Finds the pieces, or sharper ones. EIGP_WIDE if they miss what was asked. */
eigp_status egp_block_solve(const egp_blocks *blocks, egp_diagonal_block *block, egp_goal *goal,
                            double spare_bits);

/* Sets the owners, among the disjoint rectangles of the whole spectrum. */
void egp_block_find_owners(const egp_diagonal_block *block, const egp_enclosures *answer);

/* Initialises a rectangle around one stored entry, or around a diagonal one. */
void egp_enclose_entry(egp_rectangle *box, const eigp_matrix *matrix, size_t entry, long precision);
void egp_enclose_diagonal(egp_rectangle *box, const eigp_matrix *matrix, int j, long precision);

#endif
