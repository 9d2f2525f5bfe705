/* Seeded random numbers, the same on every machine. */
#ifndef TEST_RANDOM_H
#define TEST_RANDOM_H

#include <stdint.h>

typedef struct {
    uint64_t state;
} random_source;

/* TEST_SEED in the environment replaces `seed`. The one in use is printed, for replay. */
random_source random_start(uint64_t seed);

uint64_t random_bits(random_source *source);
int random_between(random_source *source, int low, int high); /* both ends included */
double random_signed(random_source *source);                  /* in [-1, 1) */

#endif
