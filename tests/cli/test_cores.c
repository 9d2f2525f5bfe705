#include "support/harness.h"

#include "cli/system/cores.h"

static void the_environment_bounds_the_threads_unless_the_user_does(void)
{
    unsetenv("OPENBLAS_NUM_THREADS");
    unsetenv("GOTO_NUM_THREADS");
    setenv("OMP_NUM_THREADS", "none", 1);
    CU_ASSERT_EQUAL(share_cores(1, 0, 1).threads, 0);
    setenv("OMP_NUM_THREADS", "1,4", 1);
    CU_ASSERT_EQUAL(share_cores(1, 0, 1).threads, 1);
    CU_ASSERT_EQUAL(share_cores(1, 2, 1).threads, 2);
    setenv("OMP_NUM_THREADS", "4", 1);
    setenv("OPENBLAS_NUM_THREADS", "1", 1);
    CU_ASSERT_EQUAL(share_cores(1, 0, 1).threads, 1);
}

int main(void)
{
    static const test_case cases[] = {TEST_CASE(the_environment_bounds_the_threads_unless_the_user_does)};
    return RUN_CASES("cores", cases);
}
