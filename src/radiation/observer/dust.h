/* Dimming by dust in the Galaxy and in the source's host. */
#ifndef TJ_RADIATION_OBSERVER_DUST_H
#define TJ_RADIATION_OBSERVER_DUST_H

#include "radiation/config.h"

/* The share of the light that arrives. It is 1 up to 300 GHz, and from 0.1 keV on, since X-ray
 * fluxes come corrected for absorption. Past its Lyman limit, each dust dims as it does there. */
double tj_dust_transmission(const tj_radiation_config *config, double observed_hz);

#endif
