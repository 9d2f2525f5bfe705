/* Second-order enclosures of all the eigenvalues in a window (Lemma temple, Lemma ranks). */
#ifndef EGP_SPARSE_TEMPLE_H
#define EGP_SPARSE_TEMPLE_H

#include "result/enclosures.h"
#include "sparse/mode_residuals.h"

/* Gives disjoint enclosures in ascending order, for the scaled pencil. They hold, in turn, the eigenvalues of
 * ranks lower.count + 1 to upper.count. EIGP_WIDE, and no enclosures, if the modes do not prove that: as when
 * one is missing, repeated or too rough. */
eigp_status egp_temple_enclose(egp_enclosures *enclosures, const egp_sparse_pencil *pencil,
                               const egp_residuals *residuals, const egp_window *window);

#endif
