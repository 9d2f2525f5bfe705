/* The vectors of diagonal blocks, set into taller matrices. */
#ifndef EGP_EIGEN_SPLIT_PADDING_H
#define EGP_EIGEN_SPLIT_PADDING_H

#include "eigen/split_blocks.h"

bool egp_piece_has_complex_vectors(const egp_enclosure *piece);

/* The vectors of rectangle `owner` of the answer, if they are only its pieces' vectors with zeros between.
 * EIGP_WIDE if they are not. */
eigp_status egp_pad_vectors(egp_enclosure *enclosure, const egp_blocks *blocks, int owner);

#endif
