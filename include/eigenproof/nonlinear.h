/* Enclosure methods for f(x) = 0 in MPFI; see docs/nonlinear.md. Link with MPFI, MPFR and GMP.
 * A box is n consecutive intervals: pass `mpfi_t box[n]` as `box[0]`, and read component j of `x` as `x + j`.
 * Indices count from 0. */
#ifndef EIGENPROOF_NONLINEAR_H
#define EIGENPROOF_NONLINEAR_H

#include <eigenproof/common.h>

#include <mpfi.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct eigp_nl_system eigp_nl_system;
typedef struct eigp_nl_options eigp_nl_options;
typedef struct eigp_nl_result eigp_nl_result;

enum { EIGP_NL_MIN_PRECISION = 2, EIGP_NL_MAX_PRECISION = 1 << 24, EIGP_NL_MAX_P = 64 };

/* ---- The system ----
 * A callback sets `out`, which has the working precision, to an enclosure of its quantity over the whole box
 * `x`, and returns 0; anything else ends the run. It may enclose a family of functions, or a function strip:
 * every claim then holds for each member.
 *
 * All callbacks in this header run on the caller's thread, with rounding to nearest, gradual underflow, no
 * traps, the C locale and MPFR's widest exponent range. They must return, and leave those settings as they
 * found them. Their arguments last only for the call. They may call eigenproof. */

typedef int (*eigp_nl_value)(void *context, int i, mpfi_srcptr x, mpfi_ptr out); /* f_i */

/* df_i/dx_j; without a derivative, an L with f(x) - f(y) in L (x - y) throughout the box. */
typedef int (*eigp_nl_derivative)(void *context, int i, int j, mpfi_srcptr x, mpfi_ptr out);

/* d^2 f_i / dx_j dx_k, asked for with j <= k only. */
typedef int (*eigp_nl_second_derivative)(void *context, int i, int j, int k, mpfi_srcptr x, mpfi_ptr out);

/* For points x and y, (f_i(x_0..x_j, y_(j+1)..) - f_i(x_0..x_(j-1), y_j..)) / (x_j - y_j), or its limit. */
typedef int (*eigp_nl_slope)(void *context, int i, int j, mpfi_srcptr x, mpfi_srcptr y, mpfi_ptr out);

typedef int (*eigp_nl_entry)(void *context, int i, int j, mpfi_ptr out); /* of a constant matrix */

/* `derivative` may be NULL for the relaxation methods for Ax + b(x). Runs never change a system. */
EIGP_API eigp_status eigp_nl_system_new(int n, eigp_nl_value value, eigp_nl_derivative derivative,
                                        void *context, eigp_nl_system **system);
EIGP_API void eigp_nl_system_free(eigp_nl_system *system);

/* Declares that f_i depends only on x_(i-lower) .. x_(i+upper). Nothing outside is asked for or stored. */
EIGP_API eigp_status eigp_nl_system_set_band(eigp_nl_system *system, int lower, int upper);

/* S_p needs this. A constant one is evaluated once. */
EIGP_API eigp_status eigp_nl_system_set_second_derivative(eigp_nl_system *system,
                                                          eigp_nl_second_derivative second, int is_constant);

/* Declares that only `count` second derivatives can be nonzero. `triples` holds i, j, k for each, and is
 * copied. (i, j, k) and (i, k, j) name the same one; repeats are ignored. */
EIGP_API eigp_status eigp_nl_system_set_second_pattern(eigp_nl_system *system, size_t count,
                                                       const int *triples);

/* Optional. Without it S_p forms slopes from values of f. */
EIGP_API eigp_status eigp_nl_system_set_slope(eigp_nl_system *system, eigp_nl_slope slope);

/* Declares that f(x) = Ax + b(x) on all of R^n, where b_i is a continuous nondecreasing function of x_i. */
EIGP_API eigp_status eigp_nl_system_set_linear_part(eigp_nl_system *system, eigp_nl_entry a);

/* ---- The options. Wherever they are read, NULL stands for the defaults. ---- */

typedef enum eigp_nl_method {
    EIGP_NL_AUTO = 0, /* S_p (interval Newton without second derivatives), then Krawczyk's K */
    EIGP_NL_SP = 1,
    EIGP_NL_NEWTON = 2,            /* interval Newton: Krawczyk's N */
    EIGP_NL_SIMPLIFIED_NEWTON = 3, /* N_0, which keeps the derivative over the start box */
    EIGP_NL_KRAWCZYK = 4,
    EIGP_NL_KRAWCZYK_0 = 5,
    EIGP_NL_OPTIMAL = 6,
    EIGP_NL_OPTIMAL_0 = 7,
    EIGP_NL_SPLITTING = 8, /* Mayer's Newton-like method */
    EIGP_NL_RG = 9,        /* RG to REIDK: Alefeld's relaxation for Ax + b(x) */
    EIGP_NL_RE = 10,
    EIGP_NL_RGI = 11,
    EIGP_NL_REI = 12,
    EIGP_NL_RGID = 13,
    EIGP_NL_REID = 14,
    EIGP_NL_REIDK = 15,
    EIGP_NL_NRG = 16, /* NRG to NREIDK*: his Newton relaxation */
    EIGP_NL_NRE = 17,
    EIGP_NL_NRGID = 18,
    EIGP_NL_NREID = 19,
    EIGP_NL_NREIDK = 20,
    EIGP_NL_NRGID_STAR = 21,
    EIGP_NL_NREID_STAR = 22,
    EIGP_NL_NREIDK_STAR = 23,
    EIGP_NL_ORDER = 24, /* Li's order intervals */
    EIGP_NL_ORDER_NEWTON = 25
} eigp_nl_method;

/* How S_p, the Newton operators and the splittings enclose L^-1 Z. With a preconditioner a, r = |I - aL| and
 * q = (I - r)^-1 r: */
typedef enum eigp_nl_inverse {
    EIGP_NL_INVERSE_G = 0, /* interval Gaussian elimination (IGA) */
    EIGP_NL_INVERSE_K = 1, /* aZ + [-q, q] aZ */
    EIGP_NL_INVERSE_V = 2, /* [I - q, I + q] aZ */
    EIGP_NL_INVERSE_P = 3  /* IGA(aL, aZ) */
} eigp_nl_inverse;

/* The real matrix a of Krawczyk's operators (from mid L), or b of O and P of Li's method (from hi L). */
typedef enum eigp_nl_preconditioner {
    EIGP_NL_PRECONDITION_INVERSE = 0,
    EIGP_NL_PRECONDITION_DIAGONAL = 1 /* the inverse of the diagonal */
} eigp_nl_preconditioner;

/* The entries (i, j) that M keeps in the splitting A = M - N. */
typedef enum eigp_nl_splitting {
    EIGP_NL_SPLIT_FULL = 0,
    EIGP_NL_SPLIT_HESSENBERG = 1,   /* j <= i + 1 */
    EIGP_NL_SPLIT_TRIDIAGONAL = 2,  /* |i - j| <= 1 */
    EIGP_NL_SPLIT_GAUSS_SEIDEL = 3, /* j <= i; the default */
    EIGP_NL_SPLIT_BACKWARD = 4,     /* j >= i */
    EIGP_NL_SPLIT_JACOBI = 5        /* j = i */
} eigp_nl_splitting;

typedef int (*eigp_nl_pattern)(void *context, int i, int j); /* nonzero where M keeps the entry */
typedef int (*eigp_nl_schedule)(void *context, int k);       /* the sweeps of step k; below 1 is a failure */

/* Sees the result so far after each step. A nonzero return ends the run. */
typedef int (*eigp_nl_observer)(void *context, const eigp_nl_result *iterate);

EIGP_API eigp_status eigp_nl_options_new(eigp_nl_options **options);
EIGP_API void eigp_nl_options_free(eigp_nl_options *options);

/* A setter that fails leaves the options as they were. A method ignores the options that it has no use for.
 */
EIGP_API eigp_status eigp_nl_options_set_method(eigp_nl_options *options, eigp_nl_method method);

/* The default, 0, is the highest precision in the start box or guess, and 128 bits where that is not MPFI. */
EIGP_API eigp_status eigp_nl_options_set_precision(eigp_nl_options *options, long bits);

/* Stop once every width (for point iterations, every change) is at most absolute + relative |X_i|.
 * The default, both 0, goes on until a step changes nothing. */
EIGP_API eigp_status eigp_nl_options_set_tolerance(eigp_nl_options *options, double absolute,
                                                   double relative);
EIGP_API eigp_status eigp_nl_options_set_step_limit(eigp_nl_options *options, int steps); /* default 10000 */
EIGP_API eigp_status eigp_nl_options_set_observer(eigp_nl_options *options, eigp_nl_observer observer,
                                                  void *context);

EIGP_API eigp_status eigp_nl_options_set_sp(eigp_nl_options *options, int p, int s); /* default 1 and 3 */
EIGP_API eigp_status eigp_nl_options_set_inverse(eigp_nl_options *options, eigp_nl_inverse inverse);
EIGP_API eigp_status eigp_nl_options_set_omega(eigp_nl_options *options, double omega); /* default 1 */

/* In each of the next three pairs, a call replaces what either of the two set before. */
EIGP_API eigp_status eigp_nl_options_set_preconditioner(eigp_nl_options *options,
                                                        eigp_nl_preconditioner preconditioner);
EIGP_API eigp_status eigp_nl_options_set_preconditioner_matrix(eigp_nl_options *options, eigp_nl_entry entry,
                                                               void *context); /* midpoints are taken */

EIGP_API eigp_status eigp_nl_options_set_splitting(eigp_nl_options *options, eigp_nl_splitting splitting);
EIGP_API eigp_status eigp_nl_options_set_splitting_pattern(eigp_nl_options *options, eigp_nl_pattern keeps,
                                                           void *context);

/* Step k makes first + growth k sweeps: by default k + 1 for splittings and starred forms, 1 for NRG, NRE. */
EIGP_API eigp_status eigp_nl_options_set_sweeps(eigp_nl_options *options, int first, int growth);
EIGP_API eigp_status eigp_nl_options_set_schedule(eigp_nl_options *options, eigp_nl_schedule schedule,
                                                  void *context);

/* For a lower triangular M: intersect each component as soon as it is computed. Default 0. */
EIGP_API eigp_status eigp_nl_options_set_immediate_intersection(eigp_nl_options *options, int wanted);

/* ---- Running ----
 * EIGP_OK: the tolerance is met (without one: nothing changes any more), or the box holds no zero.
 * EIGP_WIDE: the run ended otherwise, and the result says why; it still holds the last true box.
 * What is proved is eigp_nl_result_claim in both cases. After a negative status *result is NULL. */

/* Runs the method from a bounded box; a point iteration starts at its midpoint. For a system with a linear
 * part, NULL stands for the a-priori box. */
EIGP_API eigp_status eigp_nl_solve(const eigp_nl_system *system, mpfi_srcptr start,
                                   const eigp_nl_options *options, eigp_nl_result **result);

/* From an approximate zero to a box with exactly one zero, at which f' is regular; EIGP_OK only then.
 * Newton's method improves the guess first. The method must be AUTO, SP, or a Newton or Krawczyk operator. */
EIGP_API eigp_status eigp_nl_prove(const eigp_nl_system *system, const double *guess,
                                   const eigp_nl_options *options, eigp_nl_result **result);
EIGP_API eigp_status eigp_nl_prove_mpfi(const eigp_nl_system *system, mpfi_srcptr guess,
                                        const eigp_nl_options *options, eigp_nl_result **result);

/* The box |x| <= (D - |B|)^-1 |b(0)| around the only zero of Ax + b(x), with A = D - B. */
EIGP_API eigp_status eigp_nl_apriori_box(const eigp_nl_system *system, const eigp_nl_options *options,
                                         eigp_nl_result **result);

/* Examines A = D - B, which is f' over `box`, or the linear part for NULL. Gives whether A is proved an
 * M-matrix, an upper bound on the spectral radius of |D^-1 B| (it may be infinite), and a limit below which
 * every positive omega is admissible (0 if none is). Any output may be NULL. A callback's failure is
 * EIGP_ERROR_UNPROVED. */
EIGP_API eigp_status eigp_nl_check_hypotheses(const eigp_nl_system *system, mpfi_srcptr box,
                                              const eigp_nl_options *options, int *is_m_matrix,
                                              double *spectral_radius, double *omega_limit);

/* ---- The result ---- */

typedef enum eigp_nl_claim {
    EIGP_NL_PROVES_NOTHING = 0, /* the box is only an approximation */
    EIGP_NL_KEEPS_ZEROS = 1,    /* any zero of the start box lies in the box; there may be none */
    EIGP_NL_SOME_ZERO = 2,      /* that, and the box holds at least one zero */
    EIGP_NL_UNIQUE_ZERO = 3,    /* that, and the box holds exactly one zero */
    EIGP_NL_NO_ZERO = 4         /* the start box holds no zero; the box is the last nonempty iterate */
} eigp_nl_claim;

typedef enum eigp_nl_status {
    EIGP_NL_RUNNING = 0,   /* only an observer sees this */
    EIGP_NL_CONVERGED = 1, /* the tolerance is met */
    EIGP_NL_STAGNATED = 2, /* a step changed nothing */
    EIGP_NL_EXCLUDED = 3,  /* an intersection was empty */
    EIGP_NL_STEP_LIMIT = 4,
    EIGP_NL_HYPOTHESIS_FAILED = 5,
    EIGP_NL_ZERO_PIVOT = 6,
    EIGP_NL_CALLBACK_FAILED = 7,
    EIGP_NL_NOT_FINITE = 8, /* a callback gave NaN, an infinite end or an empty interval; or an overflow */
    EIGP_NL_CANCELLED = 9,  /* by the observer */
    EIGP_NL_UNPROVED = 10   /* eigp_nl_prove found no box that passes the test */
} eigp_nl_status;

typedef enum eigp_nl_counter {
    EIGP_NL_STEPS = 0,              /* completed; an exclusion completes its step */
    EIGP_NL_SWEEPS = 1,             /* images computed, by any means */
    EIGP_NL_ELIMINATIONS = 2,       /* those of them that are a call of IGA */
    EIGP_NL_VALUES = 3,             /* of the whole of f */
    EIGP_NL_COMPONENT_VALUES = 4,   /* calls for one f_i, those for slopes and relaxation included */
    EIGP_NL_DERIVATIVES = 5,        /* of the whole of f' */
    EIGP_NL_SECOND_DERIVATIVES = 6, /* of the whole of f'' */
    EIGP_NL_SLOPES = 7              /* slope matrices */
} eigp_nl_counter;

EIGP_API void eigp_nl_result_free(eigp_nl_result *result);

EIGP_API eigp_nl_claim eigp_nl_result_claim(const eigp_nl_result *result);
EIGP_API eigp_nl_status eigp_nl_result_status(const eigp_nl_result *result);
EIGP_API const char *eigp_nl_result_note(const eigp_nl_result *result);      /* the status in words */
EIGP_API eigp_nl_method eigp_nl_result_method(const eigp_nl_result *result); /* the one that gave the box */
EIGP_API int eigp_nl_result_size(const eigp_nl_result *result);              /* n */
EIGP_API long eigp_nl_result_precision(const eigp_nl_result *result);
EIGP_API long eigp_nl_result_count(const eigp_nl_result *result, eigp_nl_counter counter);

/* Component i of the box, rounded outward to doubles, or to the precision and exponent range of `out`. */
EIGP_API eigp_status eigp_nl_result_bounds(const eigp_nl_result *result, int i, double *low, double *high);
EIGP_API eigp_status eigp_nl_result_box(const eigp_nl_result *result, int i, mpfi_ptr out);

/* The same for the latest image, before its intersection with the box. Until there is one, the start box. */
EIGP_API eigp_status eigp_nl_result_image(const eigp_nl_result *result, int i, mpfi_ptr out);

/* Short English names, such as "NREIDK*" and "a unique zero"; "" for an unknown value. */
EIGP_API const char *eigp_nl_method_name(eigp_nl_method method);
EIGP_API const char *eigp_nl_claim_name(eigp_nl_claim claim);

#ifdef __cplusplus
}
#endif

#endif
