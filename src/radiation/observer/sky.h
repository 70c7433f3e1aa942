/* Radiative transfer through the emitters of one point, on a polar map of the sky.
 *
 * The surfaces are laid on the map in the order that a ray meets them, and each is dimmed by those
 * before it. With no absorption, the sums are exactly those of the emitters. */
#ifndef TJ_RADIATION_OBSERVER_SKY_H
#define TJ_RADIATION_OBSERVER_SKY_H

#include "radiation/observer/spots.h"

/* Sums over the light that arrives, in the units of radiation/observer/emitters.h. */
typedef struct {
    double luminosity, moment, missed, blurred;
} tj_light_sums;

/* Those of one emitter. */
TJ_INLINE tj_light_sums tj_light_of(double luminosity, double own, double lacking, double offset,
                                    double blurred) {
    return (tj_light_sums){luminosity * own, luminosity * own * offset,
                           luminosity * (1 - own + own * lacking), luminosity * own * blurred};
}

TJ_INLINE void tj_light_add(tj_light_sums *sums, double weight, tj_light_sums more) {
    sums->luminosity += weight * more.luminosity;
    sums->moment += weight * more.moment;
    sums->missed += weight * more.missed;
    sums->blurred += weight * more.blurred;
}

/* The sectors of a ring are worked on in strips of this many. */
enum { TJ_STRIP = 32 };

typedef struct tj_sky_strip tj_sky_strip;

/* Each half of the sky, with azimuths from 0 to pi, in rings of equal width about the explosion. An
 * axisymmetric source has one for both. It may serve for many points of one sight. */
typedef struct {
    int rings, sectors; /* the caller gives these two, in whole strips, and zeroes the rest */
    double *luminosity; /* for an image, it allocates that of each pixel too, by half and ring */
    double radius;
    int halves;
    double north; /* how many sectors lie below pi / 2: the nearer jet has more */
    tj_spots list;
    double *edges;     /* the sectors' azimuths */
    tj_sky_strip *map; /* by strip, then ring */
} tj_sky;

void tj_sky_free(tj_sky *sky);

/* Each is the other's inverse. Sectors are narrowest towards both ends of the axis, where jets are.
 */
double tj_sky_azimuth(const tj_sky *sky, double sector);
double tj_sky_sector(const tj_sky *sky, double azimuth);

/* False if memory runs out. */
bool tj_sky_trace(tj_sight *sight, const tj_light *point, bool absorbing, tj_sky *sky,
                  tj_light_sums *sums);

#endif
