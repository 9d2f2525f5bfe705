#include "report/shared_digits.h"
#include "support/harness.h"

#include <stdio.h>
#include <string.h>

static void expect(const char *low, const char *high, const char *wanted)
{
    egp_writer out = {0};
    egp_put_interval(&out, low, high);
    egp_put_bytes(&out, "", 1);
    const char *text = out.text;
    if (strcmp(text, wanted) != 0)
        printf("\n[%s, %s] gave %s, not %s", low, high, text, wanted);
    CU_ASSERT_STRING_EQUAL(text, wanted);
    egp_writer_close(&out);
}

static void points_are_plain_numbers(void)
{
    expect("0", "0", "0");
    expect("-2.50", "-2.50", "-2.5");
    expect("1.2e3", "1.2e3", "1200");
    expect("0.00012", "0.00012", "0.00012");
    expect("1e-300", "1e-300", "1e-300");
    expect("123456789012345", "123456789012345", "1.23456789012345e+14");
}

static void shared_digits_appear_once(void)
{
    expect("1.4142135623730949", "1.4142135623730952", "1.41421356237309[49,52]");
    expect("-1.4142135623730952", "-1.4142135623730949", "-1.41421356237309[52,49]");
    expect("0.5", "0.50000022", "0.500000[00,22]");
    expect("6.02214075e+23", "6.02214077e23", "6.0221407[5,7]e+23");
    expect("0.0012345", "1.2346e-3", "0.001234[5,6]");
    expect("123.4", "123.7", "123.[4,7]");
    expect("12340", "12370", "1.23[4,7]e+4");
}

static void a_carry_shows_the_round_number(void)
{
    expect("0.99999999999999988", "1.0000000000000003", "1 + [-1.2e-16, 3e-16]");
    expect("-1.0000000000000003", "-0.99999999999999988", "-1 + [-3e-16, 1.2e-16]");
    expect("2.4999999999999996", "2.5", "2.5 + [-4e-16, 0]");
    expect("9.9999999e-301", "1.00000002e-300", "1e-300 + [-1e-308, 2e-308]");
    expect("1199.9999999", "1200.0000001", "1200 + [-1e-7, 1e-7]");
}

static void unlike_bounds_stay_apart(void)
{
    expect("0.5", "1.75", "[0.5, 1.75]");
    expect("-1e-30", "1e-30", "[-1e-30, 1e-30]");
    expect("0", "3e-40", "[0, 3e-40]");
    expect("1e-1000000", "1e1000000", "[1e-1000000, 1e+1000000]");
}

int main(void)
{
    const test_case cases[] = {TEST_CASE(points_are_plain_numbers), TEST_CASE(shared_digits_appear_once),
                               TEST_CASE(a_carry_shows_the_round_number),
                               TEST_CASE(unlike_bounds_stay_apart)};
    return RUN_CASES("shared digits", cases);
}
