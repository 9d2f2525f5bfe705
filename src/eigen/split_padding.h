/* The vectors of diagonal blocks, set into taller matrices. */
#ifndef EGP_EIGEN_SPLIT_PADDING_H
#define EGP_EIGEN_SPLIT_PADDING_H

#include "eigen/split_blocks.h"

/* Puts entry (i, j) of `own` at (rows[i], columns[j]) of a matrix that is zero there, after cutting it to
 * that matrix's grid. The matrix has the planes that are needed. */
void egp_place_entries(egp_fixed *matrix, egp_fixed *own, const int *rows, const int *columns);

bool egp_piece_has_complex_vectors(const egp_enclosure *piece);

/* The vectors of rectangle `owner` of the answer, if they are only its pieces' vectors with zeros between.
 * EIGP_WIDE if they are not. */
eigp_status egp_pad_vectors(egp_enclosure *enclosure, const egp_blocks *blocks, int owner);

#endif
