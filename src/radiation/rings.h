/* A track's extent on the sphere, as one distant observer sees it.
 *
 * Beaming and arrival time depend on the angle chi from the line of sight, on scales far below a
 * track's width. So the track is cut along rings of constant `delay` = 1 - cos chi, and not in phi:
 * the cut is then as fine as the beam wherever the line of sight falls. Around a ring, the azimuth
 * runs from 0, towards the axis theta = 0, to pi; the other half is its mirror image. */
#ifndef TJ_RADIATION_RINGS_H
#define TJ_RADIATION_RINGS_H

#include <stdbool.h>

/* A point of the quadrature over a track, and the part of a ring that it stands for. */
typedef struct {
    double solid_angle;
    double delay, delay_from, delay_to;
    double azimuth;                     /* where it begins */
    double sideways, sideways_variance; /* the theta component of the direction to the observer */
    double offset;                      /* on the sky, along the projection of the axis */
    double probed;                      /* scratch for the caller: its light in a few layers */
} tj_patch;

typedef struct tj_delay_ring tj_delay_ring;

typedef struct {
    double nearest; /* the least delay */
    int ring_count;
    tj_delay_ring *rings;
    int count; /* of the patches, which are in order of delay */
    tj_patch *patches;
    int level; /* what they were cut for */
} tj_rings;

/* For a wedge through 2 pi. Angles are in [0, pi], with lower < upper. The delay grows by `ratio`
 * from ring to ring. False without memory. */
bool tj_rings_init(tj_rings *rings, double lower, double upper, double theta_obs, double ratio);
void tj_rings_free(tj_rings *rings);

/* Makes few patches, for light that changes little while `core` + delay does. */
void tj_rings_cut(tj_rings *rings, double core);

/* Makes small ones instead, which meet those of the next track on the sky with no gap or overlap.
 * One set of rings serves only one of the two. */
void tj_rings_tile(tj_rings *rings, double core);

#endif
