/* A run's thermal light, whose transport is done only once. Its table is kept in the run's folder,
 * in a file for each set of ejecta, packets and seed. The files may be deleted at any time. */
#ifndef TJ_RUN_THERMAL_STORE_H
#define TJ_RUN_THERMAL_STORE_H

#include "run/thermal.h"

#define TJ_FOLDER_THERMAL "thermal-cache"

/* As tj_thermal_of_run, to the same bits. If the table has to be made, it first says so on
 * `progress`, unless that is NULL. A folder that cannot be written is no failure. */
tj_status tj_thermal_fetch(const char *folder, const tj_radiation_config *config, FILE *progress,
                           tj_thermal_table **table, tj_notes *notes, tj_error *error);

#endif
