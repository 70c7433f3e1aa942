/* The columns of a table of observed fluxes, and the words that its cells may hold. */
#ifndef TJ_INPUT_FLUX_COLUMNS_H
#define TJ_INPUT_FLUX_COLUMNS_H

#include "input/table.h"

/* Numbers are as the file gives them, in its units, and a gap is NaN. A date among the times is its
 * MJD. LIMIT and DETECTED are 0 or 1, if they are flags at all. The columns from DATE on are text.
 */
enum {
    TJ_FLUX_TIME,
    TJ_FLUX_FREQUENCY,
    TJ_FLUX_WAVELENGTH,
    TJ_FLUX_BAND_LOW,
    TJ_FLUX_BAND_HIGH,
    TJ_FLUX_VALUE,
    TJ_FLUX_MAGNITUDE,
    TJ_FLUX_ERROR, /* each kind of error is followed by its two-sided pair */
    TJ_FLUX_ABOVE,
    TJ_FLUX_BELOW,
    TJ_FLUX_MAG_ERROR,
    TJ_FLUX_MAG_ABOVE,
    TJ_FLUX_MAG_BELOW,
    TJ_FLUX_LIMIT,
    TJ_FLUX_DETECTED,
    TJ_FLUX_DATE,
    TJ_FLUX_RATE,
    TJ_FLUX_FILTER,
    TJ_FLUX_TIME_UNIT,
    TJ_FLUX_FREQUENCY_UNIT,
    TJ_FLUX_WAVELENGTH_UNIT,
    TJ_FLUX_VALUE_UNIT,
    TJ_FLUX_SYSTEM,
    TJ_FLUX_BY_CONTENT, /* any that is known by its cells, or as a mask */
    TJ_FLUX_COLUMNS
};

extern const tj_table_column tj_flux_columns[TJ_FLUX_COLUMNS + 1];

bool tj_is_gap(tj_span cell);

/* -1 if the cell begins with <, 1 with >, and otherwise 0. */
int tj_limit_mark(tj_span cell);

typedef enum { TJ_WORD_OTHER, TJ_WORD_DETECTION, TJ_WORD_LIMIT } tj_limit_word;

/* What a cell such as "UL", "<" or "detection" says. A gap is a detection. */
tj_limit_word tj_limit_word_of(tj_span cell);

/* Whether a unit says that times are dates. */
bool tj_is_date_unit(const char *unit);

#endif
