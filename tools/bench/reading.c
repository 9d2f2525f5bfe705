/* Reading a dense Matrix Market text of 17-digit decimals exactly, against a plain strtod loop. Both read it
 * from memory, so that the disk plays no part. */
#include "measure.h"
#include "problem.h"
#include "support.h"

#include <stdio.h>
#include <stdlib.h>

typedef struct {
    char *bytes;
    size_t size, header_size, count;
    double *values;
} market_text;

static market_text write_text(const problem *p)
{
    enum { HEADER_SIZE = 80, ENTRY_SIZE = 26 };
    market_text text = {.count = (size_t)p->n * p->n, .values = p->scratch};
    text.bytes = allocate(HEADER_SIZE + text.count * ENTRY_SIZE, 1);
    text.header_size =
        snprintf(text.bytes, HEADER_SIZE, "%%%%MatrixMarket matrix array real general\n%d %d\n", p->n, p->n);
    text.size = text.header_size;
    for (size_t k = 0; k < text.count; k++)
        text.size += snprintf(text.bytes + text.size, ENTRY_SIZE, "%.16e\n", p->a[k]);
    return text;
}

static eigp_status run_strtod(void *context)
{
    const market_text *text = context;
    char *next = text->bytes + text->header_size;
    for (size_t k = 0; k < text->count; k++)
        text->values[k] = strtod(next, &next);
    return EIGP_OK;
}

static eigp_status run_parse(void *context)
{
    const market_text *text = context;
    eigp_matrix *matrix = NULL;
    eigp_status status = eigp_matrix_parse(text->bytes, text->size, "random", EIGP_ENTRIES_EXACT, &matrix);
    eigp_matrix_free(matrix);
    return status;
}

static bool print_order(const bench_settings *settings, int n)
{
    problem p = problem_random(n, EIGP_REAL, false);
    market_text text = write_text(&p);
    comparison c = compare(settings->repeats, run_strtod, run_parse, &text);
    printf("%5d %10.4f %10.4f %7.2f %10.1f  %s\n", n, c.theirs.seconds, c.ours.seconds,
           c.ours.seconds / c.theirs.seconds, c.ours.peak_bytes / (double)(sizeof(double) * text.count),
           c.ours.status < 0 ? eigp_last_error() : "read");
    free(text.bytes);
    problem_free(&p);
    return c.ours.status >= 0;
}

bool bench_reading(const bench_settings *settings)
{
    printf("%5s %10s %10s %7s %10s  %s\n", "n", "strtod/s", "ours/s", "ratio", "peak/8n^2", "status");
    return for_each_order(settings, (const int[]){1000, 0}, print_order);
}
