/* Proofs hold while other threads use the BLAS. It means most on OpenBLAS's serial build, which .ci/run
 * tries. */
#include "support/harness.h"

#include <eigenproof/eigenproof.h>

#include <cblas.h>
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <unistd.h>

enum { ORDER = 16, PATIENCE = 300 /* seconds; only a hang takes this long */ };

static double matrix[ORDER * ORDER];
static atomic_int falsehoods, failures, pinned;
static atomic_bool is_over;
static int calls_each;

/* H D H' / 16 for a Hadamard matrix H, with 1 to 16 on the diagonal of D. Every entry is exact. */
static void make_matrix(void)
{
    for (int i = 0; i < ORDER; i++)
        for (int j = 0; j < ORDER; j++)
            for (int k = 0; k < ORDER; k++)
                matrix[i + j * ORDER] +=
                    (__builtin_parity((i ^ j) & k) ? -1.0 : 1.0) * (7 * k % ORDER + 1) / ORDER;
}

static void prove(const eigp_options *options)
{
    eigp_result *result;
    failures += eigp_dverify(EIGP_COL_MAJOR, ORDER, matrix, ORDER, options, &result) != EIGP_OK;
    for (int i = 0; result && i < eigp_result_size(result); i++) {
        eigp_box box;
        int inside = 0;
        eigp_result_eigenvalue(result, i, &box);
        for (int value = 1; value <= ORDER; value++)
            inside += box.re_lo <= value && value <= box.re_hi && box.im_lo <= 0 && 0 <= box.im_hi;
        falsehoods += inside != eigp_result_count(result, i);
    }
    eigp_result_free(result);
}

/* Threads that share a core seldom meet inside the BLAS. */
static void take_next_core(void)
{
#ifdef CPU_COUNT
    cpu_set_t cores, one;
    if (sched_getaffinity(0, sizeof cores, &cores) != 0)
        return;
    int skipped = pinned++ % CPU_COUNT(&cores), core = 0;
    while (!CPU_ISSET(core, &cores) || skipped-- > 0)
        core++;
    CPU_ZERO(&one);
    CPU_SET(core, &one);
    sched_setaffinity(0, sizeof one, &one);
#endif
}

static void *prove_often(void *unused)
{
    take_next_core();
    for (int call = 0; call < calls_each; call++)
        prove(NULL);
    return unused;
}

static void prove_on_threads(int count, int calls)
{
    pthread_t threads[200];
    falsehoods = failures = 0;
    calls_each = calls;
    for (int k = 0; k < count; k++)
        REQUIRE(pthread_create(&threads[k], NULL, prove_often, NULL) == 0);
    for (int k = 0; k < count; k++)
        pthread_join(threads[k], NULL);
    CU_ASSERT_EQUAL(falsehoods, 0);
}

static void two_callers(void)
{
    prove_on_threads(2, 4000);
    CU_ASSERT_EQUAL(failures, 0);
}

static void more_callers_than_openblas_has_buffers(void)
{
    prove_on_threads(200, 10);
    CU_ASSERT_EQUAL(failures, 0);
}

static void *multiply_until_over(void *unused)
{
    static const double zeros[ORDER * ORDER];
    double product[ORDER * ORDER];
    take_next_core();
    while (!is_over)
        cblas_dsyrk(CblasColMajor, CblasLower, CblasTrans, ORDER, ORDER, 1, zeros, ORDER, 0, product, ORDER);
    return unused;
}

/* The host may spoil a guess, and so a success, but never the truth. */
static void a_host_that_calls_the_blas_itself(void)
{
    pthread_t host;
    REQUIRE(pthread_create(&host, NULL, multiply_until_over, NULL) == 0);
    prove_on_threads(1, 8000);
    is_over = true;
    pthread_join(host, NULL);
    CU_ASSERT(failures < calls_each / 2);
}

static int prove_elsewhere(void *context, const char *stage, double fraction)
{
    (void)stage, (void)fraction;
    ++*(int *)context;
    prove_on_threads(1, 1);
    return 0;
}

static void a_callback_may_wait_for_another_call(void)
{
    eigp_options *options;
    int callbacks = 0;
    REQUIRE(eigp_options_new(&options) == EIGP_OK);
    eigp_options_set_progress(options, prove_elsewhere, &callbacks);
    prove(options);
    CU_ASSERT(callbacks > 0 && failures == 0 && falsehoods == 0);
    eigp_options_free(options);
}

int main(void)
{
    static const test_case cases[] = {
        TEST_CASE(two_callers), TEST_CASE(more_callers_than_openblas_has_buffers),
        TEST_CASE(a_host_that_calls_the_blas_itself), TEST_CASE(a_callback_may_wait_for_another_call)};
    alarm(PATIENCE);
    eigp_set_blas_threads(1); /* many callers would spin while they wait for its threads */
    make_matrix();
    return RUN_CASES("guest BLAS", cases);
}
