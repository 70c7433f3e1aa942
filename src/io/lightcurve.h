/* lightcurve.csv: a row for each viewing angle, frequency and fully covered observer time. */
#ifndef TJ_IO_LIGHTCURVE_H
#define TJ_IO_LIGHTCURVE_H

#include "radiation/radiation.h"

#define TJ_FILE_LIGHTCURVE "lightcurve.csv"

/* Replaces the file in `folder` with the light so far. */
tj_status tj_lightcurve_write(const tj_radiation *radiation, bool verified, const char *folder,
                              tj_error *error);

#endif
