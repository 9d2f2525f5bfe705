/* The description behind eigp_nl_system. */
#ifndef EGP_NONLINEAR_SYSTEM_H
#define EGP_NONLINEAR_SYSTEM_H

#include <eigenproof/nonlinear.h>

#include <stdbool.h>

/* Names d^2 f_i / dx_j dx_k, with j <= k. */
typedef struct {
    int i, j, k;
} egp_nl_term;

struct eigp_nl_system {
    int n, lower, upper;
    void *context;
    eigp_nl_value value;
    eigp_nl_derivative derivative;
    eigp_nl_second_derivative second;
    eigp_nl_slope slope;
    eigp_nl_entry linear_part;
    bool is_second_constant;
    egp_nl_term *terms; /* distinct; NULL for all those that the band allows */
    size_t term_count;
};

/* Writes the second derivatives that may be nonzero, unless `terms` is NULL, and returns their number. */
size_t egp_nl_list_terms(const eigp_nl_system *system, egp_nl_term *terms);

#endif
