/* Thermal light as a CSV table: luminosity, temperature and magnitudes, by angle and time. */
#ifndef TJ_IO_BOLOMETRIC_H
#define TJ_IO_BOLOMETRIC_H

#include <stdio.h>

#include "base/notes.h"
#include "radiation/thermal/seeing.h"

/* The frequencies of the filters that have a column, in Hz. */
tj_list tj_bolometric_frequencies(void);

/* For the angles of `config`, at the observer's `times` in seconds. With none it takes
 * radiation.bins_per_decade in each decade of the rise, the peak and the fall. `notes` say which
 * times to doubt. */
void tj_bolometric_print(FILE *file, const tj_thermal_table *table,
                         const tj_radiation_config *config, const tj_list *times, bool verified,
                         tj_notes *notes);

#endif
