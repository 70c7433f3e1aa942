/* Thermal light as a CSV table: luminosity, temperature and magnitudes, by angle and time. */
#ifndef TJ_IO_BOLOMETRIC_H
#define TJ_IO_BOLOMETRIC_H

#include <stdio.h>

#include "base/notes.h"
#include "input/table.h"
#include "radiation/thermal/seeing.h"

/* The frequencies of the filters that have a column, in Hz. */
tj_list tj_bolometric_frequencies(void);

/* For the angles of `config`, at the observer's `times` in seconds. With none it takes
 * radiation.bins_per_decade in each decade of the rise, the peak and the fall. `notes` say which
 * times to doubt. */
void tj_bolometric_print(FILE *file, const tj_thermal_table *table,
                         const tj_radiation_config *config, const tj_list *times, bool verified,
                         tj_notes *notes);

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
