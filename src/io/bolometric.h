/* Thermal light as a CSV table: luminosity, temperature and magnitudes, by angle and time. */
#ifndef TJ_IO_BOLOMETRIC_H
#define TJ_IO_BOLOMETRIC_H

#include <stdio.h>

#include "base/notes.h"
#include "input/table.h"
#include "radiation/thermal/seeing.h"

enum { TJ_MOST_FILTERS = 32, TJ_FILTER_NAME_SIZE = 32 };

/* The rows and the magnitudes of a table. Times are the observer's, in seconds. */
typedef struct {
    /* With no `times` there are radiation.bins_per_decade in each decade of `span`. An end of that
     * which is 0 is chosen to hold the rise, the peak and the fall. */
    tj_list times;
    tj_range span;
    tj_list frequencies; /* of the filters, in Hz */
    char filters[TJ_MOST_FILTERS][TJ_FILTER_NAME_SIZE];
} tj_bolometric_layout;

/* From names between commas or blanks; NULL gives the usual ones, and cannot fail. */
tj_status tj_bolometric_set_filters(tj_bolometric_layout *layout, const char *names,
                                    tj_error *error);

/* For the angles of `config`. `notes` say which times to doubt. */
void tj_bolometric_print(FILE *file, const tj_thermal_table *table,
                         const tj_radiation_config *config, const tj_bolometric_layout *layout,
                         bool verified, tj_notes *notes);

/* The same at the usual times, into bolometric.csv in a run's folder. */
tj_status tj_bolometric_write(const char *folder, const tj_thermal_table *table,
                              const tj_radiation_config *config, bool verified, tj_notes *notes,
                              tj_error *error);

/* Reads that file back; there are no rows if the run has none. */
enum {
    TJ_BOLOMETRIC_ANGLE,
    TJ_BOLOMETRIC_TIME,
    TJ_BOLOMETRIC_LUMINOSITY,
    TJ_BOLOMETRIC_TEMPERATURE
};
tj_status tj_bolometric_read(tj_table *rows, const char *folder, tj_error *error);

#endif
