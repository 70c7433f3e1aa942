/* A table of observed fluxes while it is being read, and the steps of that. */
#ifndef TJ_INPUT_FLUX_TABLE_H
#define TJ_INPUT_FLUX_TABLE_H

#include "input/flux.h"
#include "input/flux_columns.h"
#include "input/lines.h"
#include "input/photometry.h"

typedef enum { TJ_ROW_KEPT, TJ_ROW_GAP, TJ_ROW_EARLY, TJ_ROW_NO_FILTER, TJ_ROW_FATES } tj_row_fate;

typedef struct {
    /* Until the row has its frequency, a flux in a band is in mJy Hz, and any magnitude is AB. */
    tj_flux point;
    tj_flux_unit unit;
    int mark; /* of a limit, as tj_limit_mark gives it */
    tj_row_fate fate;
} tj_flux_row;

typedef struct {
    tj_flux_source source;
    const tj_text *text;
    bool from_swift;
    bool of_xrt_band; /* it is not the burst analyser's, which also has 15 to 50 keV */
    tj_table table;
    tj_flux_row *row;
    bool bare_times;
    tj_notes notes;
    tj_error *error;
} tj_flux_table;

typedef struct {
    char text[TJ_HEADING_SIZE];
} tj_cell;

/* Empty if it is a gap, or the table lacks the column. */
tj_cell tj_flux_text(const tj_flux_table *t, int column, size_t row);

/* NaN if it is a gap, or the table lacks the column. */
double tj_flux_number(const tj_flux_table *t, int column, size_t row);

/* The unit of a cell, from the column `units` or else from the heading. Empty if there is none.
 * Fails if it does not suit the column, or if the two differ. */
tj_status tj_flux_cell_unit(tj_flux_table *t, int column, int units, size_t row, tj_cell *unit);

/* Adds the file, the row's line and the message to the error, and returns TJ_BAD_INPUT. */
tj_status tj_flux_refuse(const tj_flux_table *t, size_t row, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

tj_status tj_flux_refuse_rates(const tj_flux_table *t);

/* A row keeps the first reason that it was skipped for. */
void tj_flux_skip(tj_flux_table *t, size_t row, tj_row_fate fate);

/* Moves `line`, which starts from zeros, to the next comment or title, and gives its text. NULL
 * after the last. A header is neither. */
const char *tj_flux_next_comment(const tj_flux_table *t, tj_text_line *line);

/* Where the text first has one of the `words`, whole and in any letter case. NULL if nowhere. */
const char *tj_find_word(const char *text, const char *words);

/* The steps, in order. Each fills in its part of the rows. */
void tj_flux_read_flags(tj_flux_table *t);
tj_status tj_flux_read_values(tj_flux_table *t);
tj_status tj_flux_read_times(tj_flux_table *t);
tj_status tj_flux_read_frequencies(tj_flux_table *t);

/* Says how the table was read, and warns of what was passed over and may matter. */
void tj_flux_describe(const tj_flux_table *t, tj_notes *notes);

#endif
