/* A libFuzzer target for the reader that FUZZ_READER names. Beyond crashes and leaks, it looks for a matrix
 * that breaks the contract of matrix.h, and for a file whose two readings disagree. */
#include "base/memory.h"
#include "io/bytes.h"
#include "io/reader.h"
#include "matrix/exact.h"

#include <eigenproof/array.h>

#include <stdlib.h>
#include <string.h>

#ifndef FUZZ_READER
#define FUZZ_READER "unpack"
#endif

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
double __wrap_egp_memory_available(void);

/* Linked in place of the real one, so that a header cannot have the fuzzer fill the memory. */
double __wrap_egp_memory_available(void)
{
    return 0;
}

static void require(bool condition)
{
    if (!condition)
        abort();
}

/* Keeps each corpus to its reader. That for unpacking takes anything. */
static bool is_for_this_reader(egp_span content)
{
    if (strcmp(FUZZ_READER, "unpack") == 0)
        return true;
    if (egp_is_npy(content))
        return strcmp(FUZZ_READER, "npy") == 0;
    egp_bytes held = {0};
    const char *reader = "table";
    if (egp_decode_text(&content, &held) == EIGP_OK)
        reader = egp_is_matrix_market(content) ? "matrix_market"
                 : egp_is_boeing(content)      ? "boeing"
                                               : "table";
    egp_free(held.data);
    return strcmp(FUZZ_READER, reader) == 0;
}

/* Duplicates are left out, since the two readings round them at different times. */
static void compare(const eigp_matrix *matrix, const eigp_array *array)
{
    /* An array drops row and column numbers that a matrix keeps. */
    int rows = matrix->rows - eigp_array_rows(array), columns = matrix->columns - eigp_array_columns(array);
    require((rows == 0 || rows == 1) && (columns == 0 || columns == 1));
    if (rows || columns || matrix->field != eigp_array_field(array) ||
        strstr(eigp_matrix_warnings(matrix), "summed"))
        return;
    size_t count = (size_t)matrix->rows * (size_t)matrix->columns * matrix->field;
    double *nearest = calloc(count, sizeof *nearest);
    if (nearest && eigp_matrix_to_dense(matrix, EIGP_COL_MAJOR, nearest, matrix->rows) == EIGP_OK)
        for (size_t k = 0; k < count; k++)
            require(nearest[k] == eigp_array_values(array)[k]);
    free(nearest);
}

static bool read_matrix(const uint8_t *data, size_t size, unsigned flags, eigp_matrix **matrix)
{
    eigp_status status = eigp_matrix_parse_with(data, size, "input", EIGP_ENTRIES_EXACT, flags, matrix);
    require(status == EIGP_OK ? matrix_is_consistent(*matrix)
                              : !*matrix && !strncmp(eigp_last_error(), "input", 5));
    return status == EIGP_OK;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (!is_for_this_reader((egp_span){(const char *)data, (const char *)data + size}))
        return 0;
    eigp_matrix *matrix, *square;
    eigp_array *array;
    if (read_matrix(data, size, EIGP_READ_SQUARE, &square))
        require(square->rows == square->columns);
    bool has_array = eigp_array_parse(data, size, "input", &array) == EIGP_OK;
    if (read_matrix(data, size, 0, &matrix) && has_array)
        compare(matrix, array);
    eigp_matrix_free(square);
    eigp_matrix_free(matrix);
    eigp_array_free(array);
    require(egp_live_allocations() == 0);
    return 0;
}
