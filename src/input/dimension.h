/* Units as people write them: `km`, `g/cm3`, `g cm^-3`, `erg s-1`, `Msun/yr`, `deg`. */
#ifndef TJ_INPUT_DIMENSION_H
#define TJ_INPUT_DIMENSION_H

#include "base/error.h"
#include "base/param.h"

/* Sets `factor` to what turns a number in `unit` into a bare number of this dimension. An empty
 * unit and `code` give 1. The message for a unit that is unknown, or of another dimension, names
 * no file or key: the caller adds those. */
tj_status tj_unit_factor(const char *unit, tj_dimension dimension, double *factor, tj_error *error);

/* Such as "length"; "" for TJ_DIM_NONE. */
const char *tj_dimension_name(tj_dimension dimension);

/* The unit in which a reader best takes in this bare number; NULL if that is the bare number. */
const char *tj_dimension_familiar_unit(tj_dimension dimension, double value);

#endif
