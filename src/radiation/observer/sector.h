/* A track's extent as one distant observer sees it, on one half of the sky.
 *
 * The plane through the axis and the line of sight parts the sky into halves, and cuts each track
 * into at most one sector on each. A sector's phi is folded into [0, pi] from that plane. Around
 * the line of sight, the azimuth runs from 0, towards the axis theta = 0, to pi. */
#ifndef TJ_RADIATION_OBSERVER_SECTOR_H
#define TJ_RADIATION_OBSERVER_SECTOR_H

#include "physics/spacetime.h"
#include "radiation/record/record.h"

typedef struct {
    tj_extent extent;
    int half; /* 1 towards larger phi, -1 towards smaller, or 0 for a whole ring, which is on both
               */
    double theta_obs;
} tj_sector;

enum { TJ_MOST_SECTORS = 2, TJ_GRAZINGS = 8, TJ_MOST_ARCS = 3 };

/* Counts the sectors of a track, or of its mirror image in the equator. */
int tj_sectors_of(tj_extent track, bool mirrored, double theta_obs, double phi_obs,
                  tj_sector sectors[TJ_MOST_SECTORS]);

/* The delays 1 - cos chi, in order, at which a circle about the line of sight meets a corner or
 * grazes a side. The first is the sector's nearest, and the last its farthest. */
void tj_sector_grazings(const tj_sector *sector, double delays[TJ_GRAZINGS]);

/* A circle about the line of sight, with the sines and cosines that its sector needs. */
typedef struct {
    tj_angle chi, observer;
    double cos_lower, cos_upper;
    bool bounded; /* in phi */
    tj_angle side[2];
} tj_circle;

tj_circle tj_circle_in(const tj_sector *sector);

/* Counts the arcs that the circle has within its sector, and gives each one's first and last
 * azimuth.
 */
int tj_circle_arcs(const tj_circle *circle, double arcs[TJ_MOST_ARCS][2]);

#endif
