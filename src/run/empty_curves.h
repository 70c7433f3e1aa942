/* Whether a finished run's light curves came out empty. */
#ifndef TJ_RUN_EMPTY_CURVES_H
#define TJ_RUN_EMPTY_CURVES_H

#include <stdio.h>

#include "radiation/config.h"

/* Warns of each angle and frequency that has no row in the folder's lightcurve.csv, or of the whole
 * file, with the causes and their remedies. */
void tj_warn_of_empty_curves(const char *folder, const tj_radiation_config *config, FILE *out);

#endif
