/* The arithmetic settings that the proofs assume (Assumption A1). Every public function that computes
 * enters them first, and leaves them before it returns. Callbacks run inside them. */
#ifndef EGP_BASE_ENVIRONMENT_H
#define EGP_BASE_ENVIRONMENT_H

#include <fenv.h>
#include <float.h>
#include <locale.h>
#include <mpfr.h>
#include <stdbool.h>

#if defined(__FAST_MATH__) || (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
#error "eigenproof's bounds are false under fast-math"
#endif
#if FLT_EVAL_METHOD != 0
#error "eigenproof needs double operations that round to binary64"
#endif

typedef struct {
    fenv_t floating_point;
    locale_t locale;
    mpfr_exp_t emin, emax;
    mpfr_flags_t flags;
    bool is_outermost;
} egp_environment;

/* Sets rounding to nearest, gradual underflow, no traps, the C locale and MPFR's widest exponent range. */
void egp_environment_enter(egp_environment *saved);
void egp_environment_leave(const egp_environment *saved);

typedef enum { EGP_CHORE_TEAM, EGP_CHORE_PAGES, EGP_CHORE_KINDS } egp_chore;

/* Has the chore done when this thread leaves its outermost environment. False if it is in none. */
bool egp_environment_defer(egp_chore kind, void (*chore)(void));

/* Seconds on a monotonic clock. */
double egp_now(void);

#endif
