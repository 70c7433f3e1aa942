/* How large and how opaque the ejecta look, from the optical depths of rays through them. */
#ifndef TJ_RADIATION_THERMAL_OUTLINE_H
#define TJ_RADIATION_THERMAL_OUTLINE_H

#include "radiation/thermal/table.h"

/* For a table that has its times. */
void tj_outlines_fill(tj_thermal_table *table, const tj_ejecta *ejecta);

#endif
