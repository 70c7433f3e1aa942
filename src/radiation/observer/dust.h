/* Dimming by dust in the Galaxy and in the source's host. */
#ifndef TJ_RADIATION_OBSERVER_DUST_H
#define TJ_RADIATION_OBSERVER_DUST_H

#include "radiation/config.h"

/* The share of the light that arrives. Past the Lyman limit, each dust dims as it does there. From
 * an observed 0.1 keV on nothing is dimmed, since X-ray fluxes come corrected for absorption. */
double tj_dust_transmission(const tj_radiation_config *config, double observed_hz);

#endif
