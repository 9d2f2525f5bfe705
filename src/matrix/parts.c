#include "matrix/parts.h"

#include "base/error.h"
#include "base/memory.h"
#include "matrix/bounds.h"
#include "matrix/matrix.h"

#include <float.h>
#include <math.h>

static const double INEXACT_PART_EXTRA = sizeof(double) + sizeof(size_t);

void egp_parts_discard(egp_parts *parts)
{
    egp_free(parts->head);
    egp_free(parts->tail);
    egp_free(parts->text_start);
    egp_free(parts->text);
    *parts = (egp_parts){.keeping = parts->keeping};
}

static bool resize_doubles(double **array, size_t count)
{
    double *resized = egp_reallocate(*array, count, sizeof *resized);
    if (resized)
        *array = resized;
    return resized != NULL;
}

eigp_status egp_parts_reserve(egp_parts *parts, size_t count)
{
    if (parts->head && count <= parts->capacity)
        return EIGP_OK;
    double part_size = sizeof(double) + (parts->tail ? INEXACT_PART_EXTRA : 0);
    EGP_TRY(egp_require_memory((double)(count - parts->capacity) * part_size));
    if (!resize_doubles(&parts->head, count))
        return EGP_NO_MEMORY();
    if (parts->tail) {
        size_t *starts = egp_reallocate(parts->text_start, count, sizeof *starts);
        if (starts)
            parts->text_start = starts;
        if (!starts || !resize_doubles(&parts->tail, count))
            return EGP_NO_MEMORY();
    }
    parts->capacity = count;
    return EIGP_OK;
}

static eigp_status make_room(egp_parts *parts)
{
    return parts->count < parts->capacity ? EIGP_OK
                                          : egp_parts_reserve(parts, parts->count + parts->count / 2 + 64);
}

/* Where most numbers have a text, room is made at once for all that the list can hold. */
static eigp_status make_text_room(egp_parts *parts, size_t size)
{
    enum { LONGEST_TYPICAL_TEXT = 24 };
    if (parts->text_size + size <= parts->text_capacity)
        return EIGP_OK;
    size_t capacity = parts->text_size + parts->text_size / 2 + size + 256;
    if (parts->tail && parts->text_size > parts->count && capacity < parts->capacity * LONGEST_TYPICAL_TEXT) {
        double bytes_a_part = fmin((double)parts->text_size / (double)parts->count + 1, LONGEST_TYPICAL_TEXT);
        capacity = (size_t)fmax((double)capacity, bytes_a_part * (double)parts->capacity);
    }
    EGP_TRY(egp_require_memory((double)(capacity - parts->text_capacity)));
    char *text = egp_reallocate(parts->text, capacity, 1);
    if (!text)
        return EGP_NO_MEMORY();
    if (!parts->text)
        text[parts->text_size++] = '\0'; /* so that no text starts at 0 */
    parts->text = text;
    parts->text_capacity = capacity;
    return EIGP_OK;
}

static eigp_status start_tails(egp_parts *parts)
{
    EGP_TRY(egp_require_memory((double)parts->capacity * INEXACT_PART_EXTRA));
    parts->text_start = egp_allocate_zeroed(parts->capacity, sizeof *parts->text_start);
    parts->tail = parts->text_start ? egp_allocate_zeroed(parts->capacity, sizeof *parts->tail) : NULL;
    return parts->tail ? EIGP_OK : EGP_NO_MEMORY();
}

static void append(egp_parts *parts, double head, double tail, size_t text_start)
{
    parts->head[parts->count] = head;
    if (parts->tail) {
        parts->tail[parts->count] = tail;
        parts->text_start[parts->count] = text_start;
    }
    parts->count++;
}

eigp_status egp_parts_add_double(egp_parts *parts, double value)
{
    if (!isfinite(value) && parts->keeping != EGP_KEEP_APPROXIMATE)
        return EGP_FAIL(EIGP_ERROR_FORMAT, "an entry is %s; every entry must be a finite number",
                        isnan(value) ? "NaN" : "infinite");
    EGP_TRY(make_room(parts));
    append(parts, value, 0, 0);
    return EIGP_OK;
}

static eigp_status check_limits(const egp_decimal *decimal)
{
    if (decimal->digits > EGP_MAX_DIGITS)
        return EGP_FAIL(EIGP_ERROR_LIMIT,
                        "a number has %zu significant digits, and the limit is %d; round it", decimal->digits,
                        EGP_MAX_DIGITS);
    int64_t exponent = decimal->exponent + (int64_t)decimal->digits - 1;
    if (exponent > EGP_MAX_EXPONENT || exponent < -EGP_MAX_EXPONENT)
        return EGP_FAIL(EIGP_ERROR_LIMIT, "a number's exponent is beyond the limit of %d; scale the matrix",
                        exponent < 0 ? -EGP_MAX_EXPONENT : EGP_MAX_EXPONENT);
    return EIGP_OK;
}

static eigp_status add_rounded(egp_parts *parts, double nearest)
{
    if (isinf(nearest) && parts->keeping == EGP_KEEP_BINARY64)
        return EGP_FAIL(EIGP_ERROR_LIMIT, "an entry overflows binary64; read the entries as exact");
    parts->underflows += nearest == 0;
    return egp_parts_add_double(parts, nearest);
}

eigp_status egp_parts_add_decimal(egp_parts *parts, const egp_decimal *decimal)
{
    if (decimal->digits == 0)
        return egp_parts_add_double(parts, 0);
    EGP_TRY(check_limits(decimal));
    EGP_TRY(make_text_room(parts, decimal->digits + EGP_DECIMAL_TEXT_EXTRA));
    char *text = parts->text + parts->text_size;
    size_t size = egp_decimal_write(decimal, text);
    egp_split split = egp_decimal_split(decimal, text);
    double sign = decimal->negative ? -1 : 1;
    if (split.is_exact || parts->keeping != EGP_KEEP_EXACT)
        return add_rounded(parts, sign * split.head);

    EGP_TRY(make_room(parts));
    if (!parts->tail)
        EGP_TRY(start_tails(parts));
    if (split.head < EGP_ORDINARY_MIN || split.head > EGP_ORDINARY_MAX)
        split = (egp_split){.head = fmin(fmax(split.head, DBL_TRUE_MIN), DBL_MAX)};
    append(parts, sign * split.head, sign * split.tail, parts->text_size);
    parts->text_size += size;
    return EIGP_OK;
}

eigp_status egp_parts_start_copy(egp_parts *copy, egp_parts *source, size_t count)
{
    *copy = (egp_parts){.keeping = source->keeping, .count = count, .capacity = count};
    EGP_TRY(egp_require_memory((double)count * (sizeof(double) + (source->tail ? INEXACT_PART_EXTRA : 0))));
    copy->head = egp_allocate_zeroed(count, sizeof *copy->head);
    eigp_status status = copy->head ? EIGP_OK : EGP_NO_MEMORY();
    if (status == EIGP_OK && source->tail)
        status = start_tails(copy);
    if (status < 0) {
        egp_parts_discard(copy);
        return status;
    }
    copy->text = source->text;
    copy->text_size = copy->text_capacity = source->text_size;
    source->text = NULL;
    return EIGP_OK;
}
