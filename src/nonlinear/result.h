/* The record behind eigp_nl_result. It is true at every moment of a run. */
#ifndef EGP_NONLINEAR_RESULT_H
#define EGP_NONLINEAR_RESULT_H

#include <eigenproof/nonlinear.h>

#include "nonlinear/pool.h"

struct eigp_nl_result {
    int n;
    egp_pool pool;
    mpfi_ptr box, image;
    eigp_nl_method method;
    eigp_nl_status status;
    bool keeps_zeros, has_zero, has_at_most_one;
    long counts[EIGP_NL_SLOPES + 1];
    char note[200];
};

/* NULL without memory. */
eigp_nl_result *egp_nl_result_new(int n, mpfr_prec_t precision);

#endif
