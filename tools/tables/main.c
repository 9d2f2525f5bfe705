/* Prints the papers' experiments beside their reference figures. */
#include "published.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { STEP_LIMIT = 10000 };

static long steps(const eigp_nl_result *result)
{
    return eigp_nl_result_count(result, EIGP_NL_STEPS);
}

/* Ends a line with one component, rounded outward, and the claim. */
static void print_component(const eigp_nl_result *result, int i)
{
    mpfi_t x;
    mpfi_init2(x, eigp_nl_result_precision(result));
    must(eigp_nl_result_box(result, i, x));
    mpfr_printf("  x_%d in [%.14RDf, %.14RUf]  %s\n", i + 1, &x->left, &x->right,
                eigp_nl_claim_name(eigp_nl_result_claim(result)));
    mpfi_clear(x);
}

static void print_sp(void)
{
    puts("S_p: order on x^5 + x - 3 at 200000 bits (published)");
    for (int p = 0; p < COUNT(sp_orders); p++)
        printf("  p = %d  %.12f (%.12g)\n", p, measure_order(p), sp_orders[p]);
    puts("\nS_p^s: eigenvalues 1 (A) and 12 (B); steps/values/eliminations (published)");
    for (int example = 0; example < 2; example++)
        for (int s = 1; s <= 3; s++)
            for (int p = 0; p <= 3; p++) {
                eigp_nl_result *r = solve_eigenvalue_example(example, p, s);
                printf("  %c s = %d p = %d  %ld/%ld/%ld (%d/3/4)", 'A' + example, s, p, steps(r),
                       eigp_nl_result_count(r, EIGP_NL_VALUES), eigp_nl_result_count(r, EIGP_NL_ELIMINATIONS),
                       sp_eigenvalue_steps[p]);
                print_component(r, eigp_nl_result_size(r) - 1);
                eigp_nl_result_free(r);
            }
}

static void print_mayer(int example)
{
    static const char *const names[] = {"full",         "Hessenberg", "tridiagonal",
                                        "Gauss-Seidel", "backward",   "Jacobi"};
    problem *p = problem_new(example == 1 ? GRID : INTEGRAL, 0, 53);
    int shown = example == 1 ? 12 : 63;
    printf("\nMayer's example %d, with x_%d = %.13g: after one step, and at width 1e-10\n", example,
           shown + 1, example == 1 ? grid_zero : integral_zero);
    for (int splitting = 0; splitting < COUNT(names); splitting++) {
        must(eigp_nl_options_set_splitting(p->options, (eigp_nl_splitting)splitting));
        for (int limit = 1; limit <= STEP_LIMIT; limit *= STEP_LIMIT) {
            problem_solve(p, EIGP_NL_SPLITTING, 1e-10, limit);
            printf("  %-12s step %2ld", names[splitting], steps(p->result));
            print_component(p->result, shown);
        }
        for (int r = 0; r < COUNT(mayer_rows); r++)
            if (mayer_rows[r].kind == p->kind && (int)mayer_rows[r].splitting == splitting)
                printf("    published: %d steps; [%.9f, %.9f] after one\n", mayer_rows[r].steps,
                       mayer_rows[r].low, mayer_rows[r].high);
    }
    problem_free(p);
}

static void print_alefeld(void)
{
    puts("\nAlefeld's boundary-value problems: steps until nothing changes at 40 bits (published), and the "
         "zero");
    for (int r = 0; r < COUNT(alefeld_rows); r++)
        for (int star = 0; star < 2; star++) {
            problem *p = problem_new(alefeld_rows[r].kind, alefeld_rows[r].n, 40);
            problem_solve(p, star ? EIGP_NL_NREIDK_STAR : EIGP_NL_NREIDK, 0, STEP_LIMIT);
            printf("  problem %d n = %-2d NREIDK%c %3ld (%3d) %.12f", p->kind == BOUNDARY_1 ? 1 : 2, p->n,
                   " *"[star], steps(p->result), alefeld_rows[r].published[star], alefeld_rows[r].third);
            print_component(p->result, 2);
            problem_free(p);
        }
}

static void print_strips(void)
{
    puts(
        "\nKrawczyk's strip, whose published fixed interval is [-3, 3], and a cubic one: (reference) limits");
    for (int r = 0; r < COUNT(strip_rows); r++) {
        problem *p = problem_new(strip_rows[r].kind, 0, 53);
        must(eigp_nl_options_set_inverse(p->options, strip_rows[r].inverse));
        problem_solve(p, strip_rows[r].method, 0, STEP_LIMIT);
        printf("  %-3s %c (%12.9f, %11.9f)", eigp_nl_method_name(strip_rows[r].method),
               strip_rows[r].method == EIGP_NL_SIMPLIFIED_NEWTON ? "GKVP"[strip_rows[r].inverse] : ' ',
               strip_rows[r].low, strip_rows[r].high);
        print_component(p->result, 0);
        problem_free(p);
    }
}

static void print_comparison(void)
{
    puts("\nRelaxation and Li's order intervals on problem 2, n = 5: steps to width 1e-10 (reference)");
    problem *p = problem_new(BOUNDARY_2, 5, 53);
    for (int r = 0; r < COUNT(comparison_rows); r++) {
        must(eigp_nl_options_set_preconditioner(p->options, comparison_rows[r].p));
        problem_solve(p, comparison_rows[r].method, 1e-10, STEP_LIMIT);
        printf("  %-12s %-10s %3ld (%3d)", eigp_nl_method_name(comparison_rows[r].method),
               comparison_rows[r].p ? "diagonal P" : "", steps(p->result), comparison_rows[r].steps);
        print_component(p->result, 2);
    }
    problem_set_start(p, 0.5, 1);
    problem_solve(p, EIGP_NL_ORDER, 0, STEP_LIMIT);
    printf("  Li's test on [0.5, 1]^5: %s, at step %ld (no zero, 1)\n",
           eigp_nl_claim_name(eigp_nl_result_claim(p->result)), steps(p->result));
    problem_free(p);
}

static int prove_banded(int n)
{
    problem *p = problem_new(BOUNDARY_2, n, 53);
    double *guess = calloc((size_t)n, sizeof *guess);
    eigp_status status = must(eigp_nl_prove(p->system, guess, NULL, &p->result));
    printf("problem 2, n = %d, by %s:", n, eigp_nl_method_name(eigp_nl_result_method(p->result)));
    print_component(p->result, n / 2);
    free(guess);
    problem_free(p);
    return status;
}

int main(int argc, char **argv)
{
    if (argc > 1) {
        char *end = NULL;
        long n = argc == 3 && strcmp(argv[1], "--banded") == 0 ? strtol(argv[2], &end, 10) : 0;
        if (n >= 1 && n <= 10000000 && *end == '\0')
            return prove_banded((int)n);
        int asks = strcmp(argv[1], "--help") == 0;
        fputs(
            "usage: eigenproof-tables             print the papers' experiments\n"
            "       eigenproof-tables --banded N  prove Alefeld's problem 2 for N unknowns, 1 to 10000000\n",
            asks ? stdout : stderr);
        return asks ? 0 : 2;
    }
    print_sp();
    print_mayer(1);
    print_mayer(2);
    print_alefeld();
    print_strips();
    print_comparison();
    return 0;
}
