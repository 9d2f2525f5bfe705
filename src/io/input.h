/* From a path or bytes to a matrix, whatever the format. */
#ifndef EGP_IO_INPUT_H
#define EGP_IO_INPUT_H

#include "matrix/matrix.h"
#include "matrix/real_list.h"

typedef struct {
    bool is_file;
    const char *name; /* a file's path */
    const void *bytes;
    size_t size;
    egp_keeping keeping;
    bool needs_square;
} egp_input;

/* A message starts with the input's name and, where one is to blame, the line. */
eigp_status egp_read_input(const egp_input *input, eigp_matrix **matrix);

#endif
