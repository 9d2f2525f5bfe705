/* Arb's eigensolver. */
#ifndef BENCH_ARB_H
#define BENCH_ARB_H

#include "problem.h"

/* The seconds of one run on a real matrix that reaches the digits; NaN if it falls short. */
double arb_seconds(const problem *p, int digits, bool vectors);

#endif
