/* From the window's enclosures to those that were asked for, in the source's terms (Lemma ranks). */
#ifndef EGP_SPARSE_SELECTION_H
#define EGP_SPARSE_SELECTION_H

#include "result/result.h"
#include "sparse/modes.h"

/* Copies a part of the scaled pencil that has `before` eigenvalues below it, with the source's bounds, count
 * and index. */
void egp_selection_unscale(egp_enclosure *copy, const egp_enclosure *enclosure,
                           const egp_sparse_pencil *pencil, int before);

/* Sets enclosures *first to *end - 1 as the selected ones. Returns whether they are proved to be the whole
 * selection, and to hold no eigenvalue from outside the window. */
bool egp_selection_find(int *first, int *end, const egp_enclosures *enclosures,
                        const egp_sparse_pencil *pencil, const egp_window *window,
                        const eigp_options *options);

/* Adds, in the source's terms, the half-lines that hold the eigenvalues below part `first` and from part
 * `end`. */
eigp_status egp_selection_others(egp_enclosures *others, const egp_enclosures *enclosures, int first, int end,
                                 const egp_sparse_pencil *pencil, const egp_window *window);

/* Adds one interval that holds the whole spectrum. */
eigp_status egp_selection_everything(egp_enclosures *enclosures, const egp_sparse_pencil *pencil);

#endif
