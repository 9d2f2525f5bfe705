/* What holds for every format: files, the meaning of entries, limits, and approximate arrays. */
#include "base/memory.h"
#include "io/samples.h"

#include <eigenproof/array.h>

#include <fenv.h>
#include <float.h>
#include <math.h>
#include <sys/resource.h>
#include <unistd.h>

/* Defined only under AddressSanitizer, which needs the whole address space. */
void __asan_init(void) __attribute__((weak));

static eigp_matrix *made;

static eigp_status parse(const char *text, eigp_entries entries)
{
    return eigp_matrix_parse(text, strlen(text), "input", entries, &made);
}

static bool gives(eigp_status status, const char *entries, const char *warning)
{
    bool is_right =
        status == EIGP_OK && matrix_is(made, entries) && strstr(eigp_matrix_warnings(made), warning);
    eigp_matrix_free(made);
    return is_right;
}

static bool says(const char *message)
{
    return strstr(eigp_last_error(), message) && egp_live_allocations() == 0;
}

static void files_and_standard_input(void)
{
    char path[] = "eigenproof-test-XXXXXX";
    int file = mkstemp(path), ends[2];
    REQUIRE(file >= 0 && write(file, "0.1 2\n", 6) == 6);
    CU_ASSERT(gives(eigp_matrix_read(path, EIGP_ENTRIES_EXACT, &made), "0.1 2", ""));
    CU_ASSERT(eigp_matrix_read_with(path, EIGP_ENTRIES_EXACT, EIGP_READ_SQUARE, &made) == EIGP_ERROR_FORMAT &&
              says(path));
    if (ftruncate(file, ((off_t)1 << 32) + 1) == 0) /* a hole, which takes no space */
        CU_ASSERT(eigp_matrix_read(path, EIGP_ENTRIES_EXACT, &made) == EIGP_ERROR_LIMIT && says("GiB"));
    close(file);
    unlink(path);
    CU_ASSERT(eigp_matrix_read(path, EIGP_ENTRIES_EXACT, &made) == EIGP_ERROR_FILE && says("No such file"));
    CU_ASSERT(eigp_matrix_read(".", EIGP_ENTRIES_EXACT, &made) == EIGP_ERROR_FILE && says("directory"));

    REQUIRE(pipe(ends) == 0 && write(ends[1], "0.3\n", 4) == 4 && dup2(ends[0], STDIN_FILENO) >= 0);
    close(ends[0]);
    close(ends[1]);
    CU_ASSERT(gives(eigp_matrix_read("-", EIGP_ENTRIES_EXACT, &made), "0.3", ""));
    CU_ASSERT(eigp_matrix_read("-", EIGP_ENTRIES_EXACT, &made) == EIGP_ERROR_FORMAT &&
              says("standard input: the file is empty"));
}

static void misuse_is_refused(void)
{
    CU_ASSERT(eigp_matrix_read(NULL, EIGP_ENTRIES_EXACT, &made) == EIGP_ERROR_ARGUMENT);
    CU_ASSERT(eigp_matrix_parse(NULL, 1, "input", EIGP_ENTRIES_EXACT, &made) == EIGP_ERROR_ARGUMENT);
    CU_ASSERT(eigp_matrix_parse(NULL, 0, NULL, EIGP_ENTRIES_EXACT, &made) == EIGP_ERROR_FORMAT);
    CU_ASSERT(eigp_matrix_parse("1", 1, "input", EIGP_ENTRIES_EXACT, NULL) == EIGP_ERROR_ARGUMENT);
    CU_ASSERT(eigp_matrix_parse_with("1", 1, "input", EIGP_ENTRIES_EXACT, 2, &made) == EIGP_ERROR_ARGUMENT);
    CU_ASSERT(parse("1", 2) == EIGP_ERROR_ARGUMENT);
    CU_ASSERT(eigp_array_parse("1", 1, "input", NULL) == EIGP_ERROR_ARGUMENT);
}

static void the_callers_settings_change_nothing(void)
{
    mpfr_exp_t emax = mpfr_get_emax();
    fesetround(FE_DOWNWARD);
    mpfr_set_emax(10);
    eigp_status status = parse("0.1 1e200 1e310\n", EIGP_ENTRIES_EXACT);
    CU_ASSERT(fegetround() == FE_DOWNWARD && mpfr_get_emax() == 10);
    fesetround(FE_TONEAREST);
    mpfr_set_emax(emax);
    CU_ASSERT(gives(status, "0.1 1e200 1e310", ""));
}

static void binary64_entries_are_the_nearest_doubles(void)
{
    CU_ASSERT(gives(parse("0.1 9007199254740993 3e-324\n", EIGP_ENTRIES_BINARY64),
                    "3602879701896397p-55 1p53 1p-1074", ""));
    CU_ASSERT(gives(parse("1 1e-400\n0 1\n", EIGP_ENTRIES_BINARY64), "1 0; 0 1", "became zero"));
    CU_ASSERT(gives(parse(COORDINATE "real general\n1 1 2\n1 1 0.1\n1 1 0.2\n", EIGP_ENTRIES_BINARY64),
                    "1351079888211149p-52", "summed"));
    CU_ASSERT(parse("1\n1e310\n", EIGP_ENTRIES_BINARY64) == EIGP_ERROR_LIMIT &&
              says("line 2: an entry overflows"));
}

static void to_dense_rounds_the_extremes(void)
{
    double values[4] = {1, 1, 1, 1};
    REQUIRE(parse(COORDINATE "real general\n2 2 3\n1 1 1e-400\n1 2 -3e-324\n2 2 1.7976931348623158e308\n",
                  EIGP_ENTRIES_EXACT) == EIGP_OK);
    CU_ASSERT(eigp_matrix_to_dense(made, EIGP_ROW_MAJOR, values, 2) == EIGP_OK);
    CU_ASSERT(values[0] == 0 && values[1] == -DBL_TRUE_MIN && values[2] == 0 && values[3] == DBL_MAX);
    eigp_matrix_free(made);
    REQUIRE(parse("1.7976931348623159e308\n", EIGP_ENTRIES_EXACT) == EIGP_OK);
    CU_ASSERT(eigp_matrix_to_dense(made, EIGP_ROW_MAJOR, values, 1) == EIGP_ERROR_LIMIT);
    eigp_matrix_free(made);
}

static void limits_are_named(void)
{
    static const sample samples[] = {
        {COORDINATE "real general\n1000000000 1000000000 1\n1 1 1\n", NULL,
         "line 2: the size 1000000000 x 1000000000 is too large: the limit is 50000000"},
        {ARRAY "real general\n1000000 1000000\n1\n", NULL, "after 1 of the 1000000000000"},
        {COORDINATE "real general\n1 1 1000000000000\n1 1 1\n", NULL, "after 1 of the 1000000000000"},
        {"10e100000\n", NULL, "limit of 100000"},
        {"1e-99999999999999999999999\n", NULL, "limit of -100000"},
        {COORDINATE "real general\n1 1 2\n1 1 1e60000\n1 1 1e-60000\n", NULL,
         "duplicates of entry (1, 1): a number has 120001"},
    };
    CHECK_SAMPLES(samples);
    static char digits[100002];
    memset(digits, '7', sizeof digits - 1);
    CU_ASSERT(parse(digits, EIGP_ENTRIES_EXACT) == EIGP_ERROR_LIMIT && says("100001 significant digits"));
    CU_ASSERT(gives(parse(digits + 1, EIGP_ENTRIES_EXACT), digits + 1, ""));
}

static void what_cannot_fit_is_refused_with_its_size(void)
{
    eigp_array *array;
    const char *text = COORDINATE "real general\n2000000 2000000 0\n";
    CU_ASSERT(eigp_array_parse(text, strlen(text), "input", &array) == EIGP_ERROR_MEMORY &&
              says("needs 32000000 MB"));

    struct rlimit before, tight;
    REQUIRE(getrlimit(RLIMIT_AS, &before) == 0);
    tight = (struct rlimit){.rlim_cur = 300000000, .rlim_max = before.rlim_max};
    if (__asan_init || setrlimit(RLIMIT_AS, &tight) != 0)
        return;
    eigp_status status = parse(COORDINATE "real general\n50000000 50000000 0\n", EIGP_ENTRIES_EXACT);
    setrlimit(RLIMIT_AS, &before);
    CU_ASSERT(status == EIGP_ERROR_MEMORY && says("line 2: holding the input needs 400 MB"));
}

typedef struct {
    const char *text;
    int rows, columns;
    eigp_field field;
    double values[6];
} array_sample;

static void check_array(const array_sample *expected)
{
    eigp_array *array;
    for (long successes = 0;; successes++) {
        egp_fail_allocation_after(successes);
        eigp_status status = eigp_array_parse(expected->text, strlen(expected->text), "input", &array);
        if (egp_fail_allocation_after(-1) >= 0)
            break;
        REQUIRE(status == EIGP_ERROR_MEMORY && !array && egp_live_allocations() == 0);
    }
    REQUIRE(eigp_array_rows(array) == expected->rows && eigp_array_columns(array) == expected->columns);
    REQUIRE(eigp_array_field(array) == expected->field && *eigp_array_warnings(array) == '\0');
    for (int k = 0; k < expected->rows * expected->columns * (int)expected->field; k++) {
        double value = eigp_array_values(array)[k];
        CU_ASSERT(isnan(expected->values[k]) ? isnan(value) : value == expected->values[k]);
    }
    eigp_array_free(array);
}

static void arrays_hold_what_solvers_write(void)
{
    static const array_sample samples[] = {
        {"NaN\n0.1\n-Inf\n1e400\n1e-400\n", 5, 1, EIGP_REAL, {NAN, 0.1, -INFINITY, INFINITY, 0}},
        {"0\n1\n2\n", 3, 1, EIGP_REAL, {0, 1, 2}},
        {"Eigenvalues\n1 0\n2 0\n", 2, 2, EIGP_REAL, {1, 2, 0, 0}},
        {"re,im\n1,0.5\n2,-0.5\n3,0\n", 3, 2, EIGP_REAL, {1, 2, 3, 0.5, -0.5, 0}},
        {"\"\",\"x\"\n\"1\",0.5\n\"2\",7\n", 2, 1, EIGP_REAL, {0.5, 7}},
        {"a\t0,5\nb\t1,5\n", 2, 1, EIGP_REAL, {0.5, 1.5}},
        {"(1+0j)\n(2-0j)\n", 2, 1, EIGP_COMPLEX, {1, 0, 2, 0}},
        {"nan+nanj\n2j\n(inf-infj)\n", 3, 1, EIGP_COMPLEX, {NAN, NAN, 0, 2, INFINITY, -INFINITY}},
        {"NaN + NaN*im\n1 - Inf*im\n", 2, 1, EIGP_COMPLEX, {NAN, NAN, 1, -INFINITY}},
        {"NaN+NaNi,1-2i\n", 1, 2, EIGP_COMPLEX, {NAN, NAN, 1, -2}},
        {" (1.0D0,2.0D0)\n (   NaN,  0.25-100)\n", 2, 1, EIGP_COMPLEX, {1, 2, NAN, 0.25e-100}},
        {"%%MatrixMarket vector array complex general\n2\n1 nan\n3 0\n", 2, 1, EIGP_COMPLEX, {1, NAN, 3, 0}},
        {COORDINATE "real general\n2 2 2\n1 1 inf\n2 2 nan\n", 2, 2, EIGP_REAL, {INFINITY, 0, 0, NAN}},
    };
    for (size_t k = 0; k < sizeof samples / sizeof *samples; k++)
        check_array(&samples[k]);
    eigp_array *array;
    const char *text = "0,5857864376\n3,4142135623\n";
    CU_ASSERT(eigp_array_parse(text, strlen(text), "input", &array) == EIGP_ERROR_FORMAT &&
              says("commas are ambiguous"));
}

int main(void)
{
    static const test_case cases[] = {
        TEST_CASE(the_callers_settings_change_nothing),
        TEST_CASE(files_and_standard_input),
        TEST_CASE(misuse_is_refused),
        TEST_CASE(binary64_entries_are_the_nearest_doubles),
        TEST_CASE(to_dense_rounds_the_extremes),
        TEST_CASE(limits_are_named),
        TEST_CASE(what_cannot_fit_is_refused_with_its_size),
        TEST_CASE(arrays_hold_what_solvers_write),
    };
    return RUN_CASES("read", cases);
}
