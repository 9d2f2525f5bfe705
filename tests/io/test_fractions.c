#include "io/samples.h"

#include <eigenproof/matrix.h>

#include <stdlib.h>

static void tables(void)
{
    static const sample samples[] = {
        {"1/3 -2/3\n+4/2 0/7\n", "1/3 -2/3; 2 0", NULL},
        {"1/3,1/7\n\"1/9\",100/30\n", "1/3 1/7; 1/9 10/3", NULL},
        {"1/3;0,5\n1/2;1/1000\n", "1/3 0.5; 0.5 0.001", NULL},
        {"1//3\t2//6\n1//3\t1//1\n", "1/3 1/3; 1/3 1", NULL},
        {"0 1/10\n0.1 0\n", "0 0.1; 0.1 0", NULL},
        {"0 1/3\n0.33333333333333333333333333333333333333333 0\n",
         "0 1/3; 0.33333333333333333333333333333333333333333 0", NULL},
        {"1/3 2/3; 1/7 6/7\n", "1/3 2/3; 1/7 6/7", NULL},
        {"from/to,a,b\na,1/3,2/3\nb,1,0\n", "1/3 2/3; 1 0", NULL},
        {"1 1/2+1/3i\n2/4-2/6j (1/7,0)\n", "1 0.5:1/3; 0.5:-1/3 1/7", NULL},
        {"-1/3i\n", "0:-1/3", NULL},
        {"01/02/2024 1\n1 1\n", NULL, "date"},
        {"1,1\n1,1/2/24\n", NULL, "date"},
        {"01/02\n", NULL, "date"},
        {"1/02\n", NULL, "date"},
        {"1/0\n", NULL, "must not be zero"},
        {"0/0\n", NULL, "must not be zero"},
        {"1+1/0i\n", NULL, "must not be zero"},
        {"1/-3\n", NULL, "two whole numbers"},
        {"1/\n", NULL, "two whole numbers"},
        {"1.5/3\n", NULL, "two whole numbers"},
        {"1/3.5\n", NULL, "two whole numbers"},
        {"1/3e2\n", NULL, "two whole numbers"},
        {"1 / 3\n", NULL, "two whole numbers"},
        {"1 1/2;2\n3;4\n", NULL, "two whole numbers"},
    };
    CHECK_SAMPLES(samples);
}

static void matrix_market(void)
{
    static const sample samples[] = {
        {ARRAY "real skew-symmetric\n2 2\n1/3\n", "0 -1/3; 1/3 0", NULL},
        {COORDINATE "complex hermitian\n2 2 1\n2 1 1/3 -1/7\n", "0 1/3:1/7; 1/3:-1/7 0", NULL},
        {COORDINATE "real general\n2 2 3\n1 2 1/3\n1 2 1/6\n2 1 0.5\n", "0 0.5; 0.5 0", "summed"},
        {COORDINATE "real general\n2 2 4\n1 2 1/3\n1 2 -0.1\n1 2 2\n2 1 67/30\n", "0 67/30; 67/30 0",
         "summed"},
        {COORDINATE "real general\n1 1 3\n1 1 1/3\n1 1 -1\n1 1 2/3\n", "0", "summed"},
        {ARRAY "integer general\n1 1\n6/3\n", "2", NULL},
        {ARRAY "integer general\n1 1\n7/3\n", "7/3", "integer"},
        {ARRAY "real general\n1 1\n01/02/2024\n", NULL, "date"},
        {"T\n3 1 1 1\nrua 1 1 1 0\n(2I2) (1I2) (1F6.2)\n 1 2\n 1\n   1/3\n", NULL, "Fortran"},
    };
    CHECK_SAMPLES(samples);
}

static bool rounds_to(const char *text, const char *entries)
{
    eigp_matrix *matrix;
    REQUIRE(eigp_matrix_parse(text, strlen(text), "input", EIGP_ENTRIES_BINARY64, &matrix) == EIGP_OK);
    bool is_right = matrix_is(matrix, entries);
    eigp_matrix_free(matrix);
    return is_right;
}

/* The last two lie within 2^-140 of the middle between two doubles. */
static void binary64_is_the_nearest(void)
{
    CU_ASSERT(rounds_to("1/3", "6004799503160661p-54"));
    CU_ASSERT(rounds_to("27021597764222979000000000000000000000000001/3000000000000000000000000000",
                        "9007199254740994"));
    CU_ASSERT(rounds_to("27021597764222984999999999999999999999999999/3000000000000000000000000000",
                        "9007199254740994"));
}

static eigp_status parse_quotient(mpz_srcptr numerator, mpz_srcptr denominator, eigp_matrix **matrix)
{
    char *text;
    int length = gmp_asprintf(&text, "%Zd/%Zd\n", numerator, denominator);
    eigp_status status = eigp_matrix_parse(text, (size_t)length, "input", 0, matrix);
    free(text);
    return status;
}

/* Some lie beyond the range of binary64, and some have a finite decimal form. */
static void random_fractions_are_exact(void)
{
    gmp_randstate_t random;
    gmp_randinit_default(random);
    mpq_t value;
    mpq_init(value);
    for (int trial = 0; trial < 2000; trial++) {
        unsigned long bits = trial % 2 ? 8 : 1500;
        mpz_rrandomb(mpq_numref(value), random, 1 + gmp_urandomm_ui(random, bits));
        mpz_rrandomb(mpq_denref(value), random, 1 + gmp_urandomm_ui(random, bits));
        mpz_mul_si(mpq_numref(value), mpq_numref(value), trial % 3 - 1);
        eigp_matrix *matrix;
        REQUIRE(parse_quotient(mpq_numref(value), mpq_denref(value), &matrix) == EIGP_OK);
        mpq_canonicalize(value);
        CU_ASSERT(part_is(matrix, 0, value));
        eigp_matrix_free(matrix);
    }
    mpq_clear(value);
    gmp_randclear(random);
}

static void digits_are_limited(void)
{
    mpz_t three, power;
    mpz_init_set_ui(three, 3);
    mpz_init(power);
    eigp_matrix *matrix;
    mpz_ui_pow_ui(power, 10, 100000);
    CU_ASSERT(parse_quotient(power, three, &matrix) == EIGP_ERROR_LIMIT);
    CU_ASSERT(parse_quotient(three, power, &matrix) == EIGP_ERROR_LIMIT);
    mpz_sub_ui(power, power, 2);
    REQUIRE(parse_quotient(three, power, &matrix) == EIGP_OK);
    eigp_matrix_free(matrix);
    mpz_clears(three, power, NULL);
}

int main(void)
{
    static const test_case cases[] = {
        TEST_CASE(tables),
        TEST_CASE(matrix_market),
        TEST_CASE(binary64_is_the_nearest),
        TEST_CASE(random_fractions_are_exact),
        TEST_CASE(digits_are_limited),
    };
    return RUN_CASES("fractions", cases);
}
