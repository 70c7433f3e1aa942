/* Parameters that are allowed, but are probably not what the user meant. */
#ifndef TJ_RUN_DOUBTS_H
#define TJ_RUN_DOUBTS_H

#include "run/setup.h"

/* Prints a warning, with the likely fix, for each key that is idle or seems to lack its unit, and
 * for a redshift that does not go with the distance. */
void tj_warn_of_doubts(const tj_setup *setup, FILE *out);

/* The same for a run that is observed anew, with these overrides. They end with NULL, and have been
 * applied. */
void tj_warn_of_observer(const tj_radiation_config *radiation, const char *const *overrides,
                         FILE *out);

/* On every rank, after each step of a run that records light: warns if the shock is already slow
 * at hydro.transparent_time, or at the `last` step of a run that ends before it with fluxes. */
void tj_warn_of_late_transparency(const tj_sim *sim, bool last, FILE *out);

#endif
