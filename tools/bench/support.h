/* What the subcommands share. Misuse and lack of memory end the program with status 2. */
#ifndef BENCH_SUPPORT_H
#define BENCH_SUPPORT_H

#include "bench.h"

#include <eigenproof/eigenproof.h>

_Noreturn void give_up(const char *format, ...) __attribute__((format(printf, 1, 2)));
void require(eigp_status status);
void *allocate(size_t count, size_t size); /* zeroed */
void *allocate_unset(size_t count, size_t size);
const char *file_name(const char *path); /* without its folders */
int whole_number(const char *text, const char *what, int most);

/* Runs `row` for each order among the operands, or else in `defaults`, which ends with 0. */
bool for_each_order(const bench_settings *settings, const int *defaults,
                    bool (*row)(const bench_settings *settings, int n));

eigp_options *make_options(const bench_settings *settings, bool vectors);

/* "verified", "wide", or the error's message. */
const char *status_text(eigp_status status);

#endif
