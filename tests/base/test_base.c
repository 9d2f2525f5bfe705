#include "support/harness.h"

#include "base/environment.h"
#include "base/error.h"
#include "base/memory.h"
#include "base/parallel.h"

#include <stdint.h>

static void a_message_can_wrap_the_one_before(void)
{
    CU_ASSERT_EQUAL(EGP_FAIL(EIGP_ERROR_FORMAT, "line %d", 3), EIGP_ERROR_FORMAT);
    egp_set_message("a.mtx: %s", eigp_last_error());
    CU_ASSERT_STRING_EQUAL(eigp_last_error(), "a.mtx: line 3");
}

static void allocation_refuses_overflow_and_fails_on_request(void)
{
    long live = egp_live_allocations();
    CU_ASSERT_PTR_NULL(egp_allocate(SIZE_MAX / 2, 8));
    egp_fail_allocation_after(1);
    void *first = egp_allocate(0, 8);
    CU_ASSERT_PTR_NOT_NULL(first);
    CU_ASSERT_PTR_NULL(egp_allocate(1, 8));
    CU_ASSERT(egp_fail_allocation_after(-1) < 0);
    CU_ASSERT_EQUAL(egp_live_allocations(), live + 1);
    egp_free(first);
    CU_ASSERT_EQUAL(egp_live_allocations(), live);
}

static void the_environment_is_set_and_restored(void)
{
    egp_environment saved;
    mpfr_exp_t emax = mpfr_get_emax();
    fesetround(FE_UPWARD);
    mpfr_set_emax(100);
    egp_environment_enter(&saved);
    CU_ASSERT_EQUAL(fegetround(), FE_TONEAREST);
    CU_ASSERT_EQUAL(mpfr_get_emax(), mpfr_get_emax_max());
    egp_environment_leave(&saved);
    CU_ASSERT_EQUAL(fegetround(), FE_UPWARD);
    CU_ASSERT_EQUAL(mpfr_get_emax(), 100);
    fesetround(FE_TONEAREST);
    mpfr_set_emax(emax);
}

enum { ITEMS = 1000, FAILING_ITEM = 777 };

static bool visit(void *context, int begin, int end)
{
    int *visits = context;
    for (int i = begin; i < end; i++)
        visits[i]++;
    return !(begin <= FAILING_ITEM && FAILING_ITEM < end);
}

static void a_parallel_loop_visits_each_item_once_and_reports_failure(void)
{
    int visits[ITEMS] = {0};
    int before = egp_parallel_set_threads(3);
    CU_ASSERT_FALSE(egp_parallel_for(ITEMS, 1e6, visit, visits));
    CU_ASSERT_TRUE(egp_parallel_for(FAILING_ITEM, 1e6, visit, visits));
    for (int i = 0; i < ITEMS; i++)
        CU_ASSERT_EQUAL(visits[i], i < FAILING_ITEM ? 2 : 1);
    egp_parallel_set_threads(before);
}

int main(void)
{
    static const test_case cases[] = {
        TEST_CASE(a_message_can_wrap_the_one_before),
        TEST_CASE(allocation_refuses_overflow_and_fails_on_request),
        TEST_CASE(the_environment_is_set_and_restored),
        TEST_CASE(a_parallel_loop_visits_each_item_once_and_reports_failure),
    };
    return RUN_CASES("base", cases);
}
