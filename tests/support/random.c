#include "random.h"

#include <stdio.h>
#include <stdlib.h>

random_source random_start(uint64_t seed)
{
    const char *chosen = getenv("TEST_SEED");
    if (chosen)
        seed = strtoull(chosen, NULL, 10);
    printf("[seed %llu] ", (unsigned long long)seed);
    return (random_source){seed};
}

/* The SplitMix64 generator. */
uint64_t random_bits(random_source *source)
{
    uint64_t z = source->state += 0x9e3779b97f4a7c15U;
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9U;
    z = (z ^ (z >> 27)) * 0x94d049bb133111ebU;
    return z ^ (z >> 31);
}

int random_between(random_source *source, int low, int high)
{
    return low + (int)(random_bits(source) % (uint64_t)(high - low + 1));
}

double random_signed(random_source *source)
{
    return (double)(random_bits(source) >> 11) * 0x1p-52 - 1;
}
