#include "io/long_double.h"

#include <math.h>
#include <stdlib.h>

/* Binary128 has the same 15 bits of exponent, six bytes further on. */
enum { EXPONENT_BITS = 15, EXPONENT_MASK = 0x7fff, BIAS = 16383, DOUBLE_RANGE = 1074 };

egp_extended egp_extended_at(const char *bytes)
{
    int top = (int)egp_unsigned_at(bytes + 8, 2, false);
    return (egp_extended){egp_unsigned_at(bytes, 8, false), (top & EXPONENT_MASK) - BIAS, top > EXPONENT_MASK,
                          (top & EXPONENT_MASK) == EXPONENT_MASK};
}

/* In binary128, the place of x86's exponent holds bits of the fraction. These look like an exponent within e
 * of zero once in about 2^15 / e times, for each different number. */
static bool is_beyond_chance(egp_span data)
{
    enum { COMPARED = 8, CONVINCING_BITS = 24 };
    egp_extended seen[COMPARED];
    int count = 0;
    double bits = 0;
    for (; data.start < data.end && count < COMPARED; data.start += EGP_EXTENDED_SIZE) {
        egp_extended number = egp_extended_at(data.start);
        bool is_new = number.significand != 0;
        for (int k = 0; k < count; k++)
            is_new &= number.significand != seen[k].significand || number.exponent != seen[k].exponent ||
                      number.negative != seen[k].negative;
        if (is_new) {
            seen[count++] = number;
            bits += EXPONENT_BITS - log2(abs(number.exponent) + 1);
        }
    }
    return bits >= CONVINCING_BITS;
}

bool egp_is_x86_extended(egp_span data)
{
    bool has_value = false, has_padding = false, is_moderate = true;
    bool is_moderate_as_binary128 = true, is_subnormal_as_binary128 = false;
    for (const char *next = data.start; next < data.end; next += EGP_EXTENDED_SIZE) {
        egp_extended number = egp_extended_at(next);
        if (number.exponent > -BIAS ? number.significand >> 63 == 0 : number.significand != 0)
            return false;
        uint64_t padding = egp_unsigned_at(next + 10, 6, false);
        int other_exponent = (int)(padding >> 32 & EXPONENT_MASK) - BIAS;
        has_value |= number.significand != 0;
        has_padding |= padding != 0;
        is_moderate &= number.significand == 0 || abs(number.exponent) <= DOUBLE_RANGE;
        if (other_exponent > -BIAS)
            is_moderate_as_binary128 &= abs(other_exponent) <= DOUBLE_RANGE;
        else
            is_subnormal_as_binary128 |= number.significand != 0 || (uint32_t)padding != 0;
    }
    return !has_padding || is_subnormal_as_binary128 ||
           (has_value && is_moderate && !is_moderate_as_binary128) || is_beyond_chance(data);
}
