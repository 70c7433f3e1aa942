/* A track's extent on the sphere, as one distant observer sees it.
 *
 * Beaming and arrival time depend on the angle chi from the line of sight, on scales far below a
 * track's width. So the track is cut along rings of constant `delay` = 1 - cos chi, and not in phi:
 * the cut is then as fine as the beam wherever the line of sight falls. */
#ifndef TJ_RADIATION_OBSERVER_RINGS_H
#define TJ_RADIATION_OBSERVER_RINGS_H

#include "radiation/observer/sector.h"

/* A point of the quadrature over a track, and the part of a ring that it stands for. */
typedef struct {
    double solid_angle;
    double delay, delay_from, delay_to;
    double azimuth, arc; /* that of its middle, and its length on one half of the sky */
    double transverse,
        transverse_variance; /* the theta component of the direction to the observer */
    /* The phi component, its variance, and its covariance with that; 0 for a whole ring. */
    double round, round_variance, covariance;
    int half;      /* of the sky, as in tj_sector */
    double offset; /* on the sky, along the projection of the axis */
    double probed; /* scratch for the caller: its light in a few layers */
} tj_patch;

typedef struct tj_delay_ring tj_delay_ring;

typedef struct {
    tj_circle circle;
    double nearest; /* the least delay */
    int half, ring_count;
    tj_delay_ring *rings;
    int count; /* of the patches, which are in order of delay */
    tj_patch *patches;
    int level; /* what they were cut for */
} tj_rings;

/* The delay grows by `ratio`
 * from ring to ring. False without memory. */
bool tj_rings_init(tj_rings *rings, const tj_sector *sector, double ratio);
void tj_rings_free(tj_rings *rings);

/* Makes few patches, for light that changes little while `core` + delay does. */
void tj_rings_cut(tj_rings *rings, double core);

/* Makes small ones instead, which meet those of the next track on the sky with no gap or overlap.
 * One set of rings serves only one of the two. */
void tj_rings_tile(tj_rings *rings, double core);

#endif
