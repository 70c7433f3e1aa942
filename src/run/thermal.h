/* The thermal light of a run: its ejecta are found in a snapshot, and light is sent through them.
 */
#ifndef TJ_RUN_THERMAL_H
#define TJ_RUN_THERMAL_H

#include "base/notes.h"
#include "radiation/thermal/seeing.h"

/* The radiation and thermal keys of the run in `folder`, which needs no record, and whether a
 * verified build made it. */
tj_status tj_thermal_own_config(const char *folder, tj_radiation_config *config, bool *verified,
                                tj_error *error);

/* Chooses a snapshot of the run in `folder`, and makes its ejecta, which the caller frees. `notes`
 * say which snapshot, and what its ejecta are like. No ejecta, ejecta that do not yet coast, and a
 * missing Ye are TJ_BAD_INPUT. */
tj_status tj_ejecta_of_run(const char *folder, const tj_radiation_config *config,
                           tj_ejecta **ejecta, tj_notes *notes, tj_error *error);

/* The same, and then their table, which the caller frees. */
tj_status tj_thermal_of_run(const char *folder, const tj_radiation_config *config,
                            tj_thermal_table **table, tj_notes *notes, tj_error *error);

#endif
