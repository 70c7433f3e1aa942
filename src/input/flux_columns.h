/* The columns of a table of observed fluxes, and the words that its cells may hold. */
#ifndef TJ_INPUT_FLUX_COLUMNS_H
#define TJ_INPUT_FLUX_COLUMNS_H

#include "input/table.h"

/* A gap is NaN. MARK is -1 or 1 where the cell of FLUX begins with < or >. LIMIT and DETECTED are
 * 0 or 1, if they are flags at all. */
enum {
    TJ_FLUX_TIME,
    TJ_FLUX_FREQUENCY,
    TJ_FLUX_WAVELENGTH,
    TJ_FLUX_VALUE,
    TJ_FLUX_MARK,
    TJ_FLUX_ERROR,
    TJ_FLUX_ABOVE,
    TJ_FLUX_BELOW,
    TJ_FLUX_LIMIT,
    TJ_FLUX_DETECTED,
    TJ_FLUX_COLUMNS
};

extern const tj_table_column tj_flux_columns[TJ_FLUX_COLUMNS + 1];

/* For a column that is ignored. `name` is in lower case. */
bool tj_looks_like_error_or_limit(const char *name, const char *unit);

#endif
