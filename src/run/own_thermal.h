/* The thermal light in a run's own files. Its transport is done once, as soon as the snapshot that
 * holds the ejecta is known and written. Until then, and if that fails, the light curves are the
 * afterglow's alone; the run itself goes on. */
#ifndef TJ_RUN_OWN_THERMAL_H
#define TJ_RUN_OWN_THERMAL_H

#include "run/setup.h"

/* Zeroed, it has not been tried. */
typedef struct {
    bool tried;                     /* the same on every rank */
    struct tj_thermal_table *table; /* on rank 0 alone, like the rest */
    tj_error failure;
} tj_own_thermal;

/* Refuses a run whose thermal light would lack Ye. */
tj_status tj_own_thermal_check(const tj_radiation_config *config, const tj_variables *variables,
                               tj_error *error);

/* Whether to try now, in a run whose latest snapshot is of this time. */
bool tj_own_thermal_is_due(const tj_own_thermal *own, const tj_radiation_config *config,
                           double snapshot_time, bool finished);

/* On rank 0. It also writes the luminosity, or removes that of an earlier attempt. Only a failure
 * to write is its own; any other is a warning on standard error. */
tj_status tj_own_thermal_make(tj_own_thermal *own, const char *folder,
                              const tj_radiation_config *config, bool verified, bool quiet,
                              tj_error *error);

/* On rank 0, once the run has stopped or finished: warns if its light curves lack the thermal light
 * that was asked for. */
void tj_own_thermal_report(const tj_own_thermal *own, const tj_radiation_config *config,
                           bool finished);

#endif
