/* From the table's response to a light curve at its times, for one heating and one direction. */
#ifndef TJ_RADIATION_THERMAL_RESPONSE_H
#define TJ_RADIATION_THERMAL_RESPONSE_H

#include "radiation/thermal/table.h"

/* `sources` has Q tau^2 at each time of emission, and then the flow's own heat, in erg s. `light`
 * receives t^2 L in the same unit, and `noise` its standard deviation as a share of it. */
void tj_thermal_respond(const tj_thermal_table *table, const double *sources, tj_xyz direction,
                        double light[TJ_THERMAL_TIMES], double noise[TJ_THERMAL_TIMES]);

#endif
