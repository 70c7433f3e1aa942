/* lightcurve.csv: a row for each viewing angle, frequency and fully covered observer time. */
#ifndef TJ_IO_LIGHTCURVE_H
#define TJ_IO_LIGHTCURVE_H

#include <stdio.h>

#include "input/table.h"
#include "radiation/observer/curves.h"

#define TJ_FILE_LIGHTCURVE "lightcurve.csv"

/* For reading the file back. */
enum {
    TJ_LIGHT_FREQUENCY,
    TJ_LIGHT_TIME,
    TJ_LIGHT_FLUX,
    TJ_LIGHT_ANGLE,
    TJ_LIGHT_CENTROID,
    TJ_LIGHT_THERMAL
};
extern const tj_table_column tj_lightcurve_columns[];

/* What the run in `folder` has written so far; no rows if it has no light curves. */
tj_status tj_lightcurve_read(tj_table *table, const char *folder, tj_error *error);

void tj_lightcurve_print(FILE *file, const tj_curves *curves, bool verified);

/* Replaces the file in `folder` with the light so far. */
tj_status tj_lightcurve_write(const tj_curves *curves, bool verified, const char *folder,
                              tj_error *error);

#endif
