/* A real matrix product without the BLAS. It meets Assumption A2, and allocates nothing. */
#ifndef EGP_KERNEL_PLAIN_PRODUCT_H
#define EGP_KERNEL_PLAIN_PRODUCT_H

#include "kernel/compensated.h"

/* product = sign left right, plus the product before if `is_added`. All are by columns, without gaps. */
typedef struct {
    int rows, columns, inner;
    double sign; /* 1 or -1 */
    const double *left, *right;
    bool is_transposed, is_added; /* the first is said of `left` */
    double *product;
    bool is_lower; /* entries above the diagonal need not be made */
} egp_real_product;

void egp_plain_product(egp_real_product job, const egp_kernel *kernel);

#endif
