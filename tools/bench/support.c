#include "support.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_ORDER = 30000 }; /* LAPACK's 32-bit workspace sizes end soon after */

void give_up(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fputs("eigenproof-bench: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    exit(2);
}

void require(eigp_status status)
{
    if (status < 0)
        give_up("%s", eigp_last_error());
}

void *allocate(size_t count, size_t size)
{
    void *block = calloc(count ? count : 1, size);
    if (!block)
        give_up("out of memory");
    return block;
}

void *allocate_unset(size_t count, size_t size)
{
    void *block = reallocarray(NULL, count ? count : 1, size);
    if (!block)
        give_up("out of memory");
    return block;
}

const char *file_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

int whole_number(const char *text, const char *what, int most)
{
    char *end = NULL;
    long number = strtol(text, &end, 10);
    if (*end || number < 1 || number > most)
        give_up("%s must be a whole number from 1 to %d, not '%s'", what, most, text);
    return (int)number;
}

bool for_each_order(const bench_settings *settings, const int *defaults,
                    bool (*row)(const bench_settings *settings, int n))
{
    bool answered = true;
    for (int i = 0; i < settings->operand_count; i++)
        whole_number(settings->operands[i], "an order", MAX_ORDER); /* before any long run */
    for (int i = 0; i < settings->operand_count; i++)
        answered &= row(settings, whole_number(settings->operands[i], "an order", MAX_ORDER));
    for (int i = 0; settings->operand_count == 0 && defaults[i]; i++)
        answered &= row(settings, defaults[i]);
    return answered;
}

eigp_options *make_options(const bench_settings *settings, bool vectors)
{
    eigp_options *options = NULL;
    require(eigp_options_new(&options));
    require(eigp_options_set_vectors(options, vectors));
    require(eigp_options_set_threads(options, settings->threads));
    if (settings->digits)
        require(eigp_options_set_digits(options, settings->digits));
    if (settings->sp_steps)
        require(eigp_options_set_sp_steps(options, settings->sp_steps));
    return options;
}

const char *status_text(eigp_status status)
{
    if (status < 0)
        return eigp_last_error();
    return status == EIGP_OK ? "verified" : "wide";
}
