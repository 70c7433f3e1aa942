/* The emitters of one point as they lie on the sky, with the light that each lets out and stops.
 *
 * Each layer is seen as a closed surface, inside the one before it. A ray meets their near sides
 * from the outermost inwards, and then their far sides outwards. Surfaces are numbered so. */
#ifndef TJ_RADIATION_OBSERVER_SPOTS_H
#define TJ_RADIATION_OBSERVER_SPOTS_H

#include "radiation/observer/emitters.h"
#include "radiation/synchrotron/crossing.h"

enum { TJ_MOST_SURFACES = 2 * TJ_SHOCKS * TJ_MOST_LAYERS * TJ_MOST_PARTS };

/* A part of a ring about the explosion. */
typedef struct {
    double inner, outer; /* squares of radii */
    double from, to;     /* azimuths */
    double luminosity;   /* what gets out of it */
    double opacity;      /* the share of the light from behind that it stops */
    double own, lacking, offset, blurred;
    int surface;
    bool second_half;
    /* For the map: the next spot of its surface or -1, and the first and last ring and strip. */
    int next;
    short rings[2], strips[2];
} tj_spot;

/* Zeroed, it is empty. Its memory serves one point after another, and the caller frees `spots`. */
typedef struct {
    tj_spot *spots;
    int count, capacity;
} tj_spots;

/* The sight must have been tiled. False if memory runs out. */
bool tj_spots_find(tj_spots *list, tj_sight *sight, const tj_light *point, bool absorbing);

#endif
