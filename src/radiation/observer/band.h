/* The mean light over a band of frequencies, from a few points within it. */
#ifndef TJ_RADIATION_OBSERVER_BAND_H
#define TJ_RADIATION_OBSERVER_BAND_H

#include "base/band.h"
#include "radiation/observer/light.h"

/* How many points the band needs. */
int tj_band_size(tj_band band);

/* Sets the times and frequencies of that many `points`, for the time of `wanted`. */
void tj_band_split(tj_band band, const tj_light *wanted, tj_light *points);

/* Fills in `wanted` from those points. Its flux is the band's energy flux over its width. */
void tj_band_join(tj_band band, const tj_light *points, tj_light *wanted);

#endif
