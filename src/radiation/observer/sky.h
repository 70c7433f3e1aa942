/* Radiative transfer through the emitters of one point, on a polar map of the sky.
 *
 * Each layer is seen as a closed surface, inside the one before it. A ray meets their near sides
 * from the outermost inwards, and then their far sides outwards. So the surfaces are laid on the
 * map in that order, and each is dimmed by those before it. With no absorption, the sums are
 * exactly those of the emitters. */
#ifndef TJ_RADIATION_OBSERVER_SKY_H
#define TJ_RADIATION_OBSERVER_SKY_H

#include "radiation/observer/sight.h"

/* Sums over the light that arrives, in the units of radiation/observer/sight.h. */
typedef struct {
    double luminosity, moment, missed, blurred;
} tj_light_sums;

static inline void tj_light_add(tj_light_sums *sums, double luminosity, double own, double lacking,
                                double offset, double blurred) {
    sums->luminosity += luminosity * own;
    sums->moment += luminosity * own * offset;
    sums->missed += luminosity * (1 - own + own * lacking);
    sums->blurred += luminosity * own * blurred;
}

/* Each half of the sky, with azimuths from 0 to pi, in rings of equal width about the explosion. An
 * axisymmetric source has one for both. */
typedef struct {
    int rings, sectors; /* the caller gives these two */
    double
        *luminosity; /* and, if it wants the image, room for that of each pixel, by half and ring */
    double radius;
    int halves;
} tj_sky;

/* Sectors are narrowest towards the axis, where a jet is. */
double tj_sky_azimuth(const tj_sky *sky, double sector);

/* False if memory runs out. */
bool tj_sky_trace(tj_sight *sight, const tj_light *point, bool absorbing, tj_sky *sky,
                  tj_light_sums *sums);

#endif
