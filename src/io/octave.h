/* Octave's text format. Its comments declare the variables, and all else is a table. */
#ifndef EGP_IO_OCTAVE_H
#define EGP_IO_OCTAVE_H

#include "io/reader.h"

/* Fails if the text declares several variables, or one whose numbers are not its entries. */
eigp_status egp_check_octave_variables(egp_reader reader);

#endif
