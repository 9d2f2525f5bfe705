/* Runs a list of CUnit cases as one program. */
#ifndef TEST_HARNESS_H
#define TEST_HARNESS_H

#include <CUnit/CUnit.h>
#include <stddef.h>
#include <stdlib.h>

typedef struct {
    const char *name;
    void (*run)(void);
} test_case;

// clang-format off
#define TEST_CASE(function) {#function, function}
// clang-format on

/* Ends the case on failure, in a way that static analysis can see. */
#define REQUIRE(condition)                                                                                   \
    do {                                                                                                     \
        if (!(condition)) {                                                                                  \
            CU_assertImplementation(CU_FALSE, __LINE__, #condition, __FILE__, "", CU_TRUE);                  \
            abort();                                                                                         \
        }                                                                                                    \
    } while (0)

/* Returns the exit status. TEST_ONLY in the environment picks the cases whose names hold it. */
int run_cases(const char *suite, const test_case *cases, size_t count);

#define RUN_CASES(suite, cases) run_cases(suite, cases, sizeof(cases) / sizeof((cases)[0]))

#endif
