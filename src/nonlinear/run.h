/* What every method shares: the box, the tests on an image, and the rules for stopping. A function here that
 * returns false has ended the run, and the result says why. */
#ifndef EGP_NONLINEAR_RUN_H
#define EGP_NONLINEAR_RUN_H

#include "nonlinear/band.h"
#include "nonlinear/options.h"
#include "nonlinear/result.h"
#include "nonlinear/system.h"

/* The ways in which methods that share their code differ. */
enum {
    EGP_NL_FROZEN = 1 << 0,        /* keeps the derivative over the start box */
    EGP_NL_POINT = 1 << 1,         /* iterates on points, and proves nothing */
    EGP_NL_UNNESTED = 1 << 2,      /* the image replaces the box, without an intersection */
    EGP_NL_SEIDEL = 1 << 3,        /* a sweep uses each new component at once */
    EGP_NL_CUTS = 1 << 4,          /* and intersects it first */
    EGP_NL_SCHEDULED = 1 << 5,     /* a step makes several sweeps */
    EGP_NL_ALMOST_LINEAR = 1 << 6, /* needs the linear part, and no derivative */
    EGP_NL_ONE_SIDED = 1 << 7      /* needs only the derivative's upper ends */
};

typedef struct {
    const eigp_nl_system *system;
    eigp_nl_options options;
    eigp_nl_result *result;
    int n;
    unsigned traits;

    egp_pool pool;
    mpfi_ptr box;           /* the result's */
    mpfi_ptr image;         /* under construction; the result takes it when it is complete */
    mpfi_ptr start, before; /* the box at the start of the run, and of the step */
    mpfi_ptr centre, value; /* a point, and f there */
    mpfi_ptr scratch;       /* two intervals, which any function here may overwrite */
    mpfi_t returned;        /* what callbacks write to: an ordinary interval, which they may swap or resize */

    bool sweep_changed_box;
    bool must_halve;   /* a step counts as a change only if it halves some width */
    const char *doubt; /* a hypothesis for convergence that is not proved; the reason for a stagnation */
} egp_nl_run;

bool egp_nl_stop(egp_nl_run *run, eigp_nl_status status, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* For callbacks that contradict each other or their promises: withdraws all that was derived from them. */
bool egp_nl_refute(egp_nl_run *run, const char *reason);

/* Begins anew from run->start, keeping only the counts. */
void egp_nl_restart(egp_nl_run *run);

/* Takes run->image, which holds every zero of the box, as the next box or intersects with it.
 * `can_prove` says that an image inside the box proves a zero. */
bool egp_nl_accept(egp_nl_run *run, bool can_prove);

/* These three only answer. A tame box is finite, and not vastly larger than the start. */
bool egp_nl_is_tame(const egp_nl_run *run, mpfi_srcptr x);
bool egp_nl_has_tolerance(const egp_nl_run *run);
bool egp_nl_meets_tolerance(egp_nl_run *run);

/* The bracket of every step. `may_stagnate` is false where a step that changed nothing can be followed by one
 * that does. */
bool egp_nl_begin_step(egp_nl_run *run);
bool egp_nl_end_step(egp_nl_run *run, bool may_stagnate);

/* Repeats a step until the run ends. */
void egp_nl_iterate(egp_nl_run *run, bool (*step)(void *method, bool is_first), void *method);

/* How many sweeps the current step makes; 0 once the run has ended. */
long egp_nl_sweep_count(egp_nl_run *run);

#endif
