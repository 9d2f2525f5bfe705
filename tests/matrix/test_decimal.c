/* Lemma head-tail, against rational arithmetic. */
#include "matrix/assemble.h"
#include "matrix/exact.h"
#include "support/harness.h"
#include "support/random.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

static bool is_kept_exactly(const char *text)
{
    egp_draft draft = {.rows = 1, .columns = 1, .field = EIGP_REAL};
    egp_decimal decimal;
    const char *end = text + strlen(text);
    eigp_matrix *matrix = NULL;
    mpq_t value;
    mpq_init(value);
    exact_number(value, text);
    bool is_right = egp_decimal_scan(text, end, '.', &decimal) == end &&
                    egp_real_list_add_decimal(&draft.parts, &decimal) == EIGP_OK &&
                    egp_draft_finish(&draft, &matrix) == EIGP_OK && part_is(matrix, 0, value);
    if (!is_right)
        printf("\nmisread: %s\n", text);
    mpq_clear(value);
    eigp_matrix_free(matrix);
    egp_draft_free(&draft);
    return is_right;
}

static void boundary_numbers_are_exact(void)
{
    const char *numbers =
        "0 -0.000 0e99 1 .5 5. 0.1 -0.1 00120.0300e-01 1e22 1e23 9007199254740991 9007199254740992 "
        "9007199254740993 9007199254740995 4503599627370496.5 4503599627370497.5 9999999999999999999 "
        "18446744073709551615 18446744073709551616 0.99999999999999999 "
        "0.999999999999999999999999999999999999999999 "
        "7450580596923828125e-27 7450580596923828126e-27 "
        "1.00000000000000011102230246251565404236316680908203125 "
        "1.000000000000000111022302462515654042363166809082031250000000000000000001 "
        "1.000000000000000111022302462515654042363166809082031249999999999999999999 "
        "1e-270 1e-271 9999999999999999999e250 9999999999999999999e251 8.452712498170644e270 "
        "8.452712498170645e270 "
        "1.1830521861667747e-271 1.1830521861667746e-271 1.7976931348623157e308 1.7976931348623159e308 "
        "2.2250738585072014e-308 4.9406564584124654e-324 2.4703282292062327e-324 1e310 -1e-400 1e100000 "
        "-1e-100000";
    char text[128];
    for (int length; sscanf(numbers, "%127s%n", text, &length) == 1; numbers += length)
        CU_ASSERT(is_kept_exactly(text));
}

static void random_decimals_are_exact_at_every_power(void)
{
    random_source source = random_start(1);
    for (int exponent = -350; exponent <= 320; exponent++)
        for (int shift = 0; shift < 64; shift += 2) {
            char text[64];
            snprintf(text, sizeof text, "%" PRIu64 "e%d", random_bits(&source) >> shift, exponent);
            REQUIRE(is_kept_exactly(text));
        }
}

/* Doubles and the middles between them, printed to 15 to 45 digits: exactly where those suffice. */
static void numbers_near_doubles_and_ties_are_exact(void)
{
    random_source source = random_start(2);
    MPFR_DECL_INIT(value, 54);
    for (int trial = 0; trial < 30000; trial++) {
        char text[80];
        uint64_t bits = random_bits(&source) >> (trial % 2 ? 10 : random_between(&source, 10, 60));
        mpfr_set_d(value, ldexp((double)(bits >> 1), 1), MPFR_RNDN);
        mpfr_add_ui(value, value, bits & 1, MPFR_RNDN);
        mpfr_mul_2si(value, value,
                     trial % 3 ? random_between(&source, -8, 12) : random_between(&source, -900, 850),
                     MPFR_RNDN);
        mpfr_snprintf(text, sizeof text, "%.*Re", trial % 5 ? random_between(&source, 14, 18) : 44, value);
        REQUIRE(is_kept_exactly(text));
    }
}

static void scanning_stops_where_the_number_ends(void)
{
    static const struct {
        const char *text;
        int length; /* 0 for no number */
    } samples[] = {{"", 0},      {"-", 0},   {".", 0},    {"-.e5", 0},  {"e5", 0},
                   {"--1", 0},   {"1e", 1},  {"1e+", 1},  {"1.2.3", 3}, {"+1D-2x", 5},
                   {"1e5e5", 3}, {"1,5", 1}, {"0x10", 1}, {"1 e5", 1}};
    for (size_t k = 0; k < sizeof samples / sizeof *samples; k++) {
        const char *text = samples[k].text;
        egp_decimal decimal;
        CU_ASSERT(egp_decimal_scan(text, text + strlen(text), '.', &decimal) ==
                  (samples[k].length ? text + samples[k].length : NULL));
    }
}

int main(void)
{
    static const test_case cases[] = {
        TEST_CASE(boundary_numbers_are_exact),
        TEST_CASE(random_decimals_are_exact_at_every_power),
        TEST_CASE(numbers_near_doubles_and_ties_are_exact),
        TEST_CASE(scanning_stops_where_the_number_ends),
    };
    return RUN_CASES("decimal", cases);
}
