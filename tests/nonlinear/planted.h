/* Systems f_i = sum_j a_ij y_j + cubic y_i^3 + cross y_i y_(i+1), with y = x - zero. */
#ifndef TEST_NONLINEAR_PLANTED_H
#define TEST_NONLINEAR_PLANTED_H

#include "support/random.h"

#include <eigenproof/nonlinear.h>

#include <stdbool.h>

enum { MOST = 6, METHODS = EIGP_NL_ORDER_NEWTON + 1 };

typedef enum { NO_FAULT, RETURNS_ERROR, GIVES_NAN } fault;

typedef struct {
    int n;
    double a[MOST][MOST], zero[MOST], cubic, cross;
    fault fault;
    long calls_before_fault;
    mpfi_t box[MOST], y, term;
    eigp_nl_system *system;
    eigp_nl_options *options;
    eigp_nl_result *result;
} planted;

int value(void *context, int i, mpfi_srcptr x, mpfi_ptr out);
int derivative(void *context, int i, int j, mpfi_srcptr x, mpfi_ptr out);
void open_system(planted *p);
void close_system(planted *p);
bool is_point(int method);

/* The derivative is diagonally dominant within 1 of the zero, so there is no other zero that near. */
void plant(planted *p, random_source *source, int method);
eigp_status solve(planted *p);

/* Whether the box, widened by `slack`, holds the zero, and is at most `width` wide. */
bool holds_zero(const planted *p, double slack, double width);

#endif
