#include "harness.h"

#include <CUnit/Basic.h>
#include <string.h>

int run_cases(const char *suite, const test_case *cases, size_t count)
{
    const char *only = getenv("TEST_ONLY");
    if (CU_initialize_registry() != CUE_SUCCESS)
        return EXIT_FAILURE;
    CU_pSuite added = CU_add_suite(suite, NULL, NULL);
    for (size_t i = 0; i < count; i++)
        if (!only || strstr(cases[i].name, only))
            CU_add_test(added, cases[i].name, cases[i].run);
    CU_basic_set_mode(CU_BRM_VERBOSE);
    CU_basic_run_tests();
    int passed = CU_get_number_of_failures() == 0 && CU_get_number_of_tests_run() > 0;
    CU_cleanup_registry();
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
