/* Decimals rounded in a given direction (Lemma printing). */
#ifndef EGP_RESULT_TEXT_H
#define EGP_RESULT_TEXT_H

#include <eigenproof/common.h>

#include <mpfr.h>

/* Writes at most `digits` significant digits. `size` must be at least digits + 32. */
eigp_status egp_write_decimal(char *text, size_t size, mpfr_srcptr value, int digits, mpfr_rnd_t direction);

#endif
