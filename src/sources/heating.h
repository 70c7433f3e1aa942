/* What the heat of the source terms does to the gas.
 *
 * Heat is given or taken evenly in the gas's own frame, so it leaves the velocity alone: heat q for
 * unit rest mass brings the energy q W and the momentum q W v. Cold gas, whose pressure follows its
 * entropy and not its energy, gets the entropy too. */
#ifndef TJ_SOURCES_HEATING_H
#define TJ_SOURCES_HEATING_H

#include "sources/sources.h"

/* Adds its effect over the time `span` to the predictor's `change` of the cells. */
void tj_heating_predict(const tj_sources *sources, const tj_source_cells *cells, double span,
                        tj_rows change);

/* Adds it to a stage's output and to the cells' `adiabat`, books it, and limits the step. */
void tj_heating_apply(const tj_sources *sources, const tj_source_site *site, double *adiabat);

#endif
