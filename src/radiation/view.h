/* A wedge in theta, through 2 pi in phi, as one distant observer sees it.
 *
 * Beaming and arrival time depend on the angle chi from the line of sight, on scales far below a
 * track's width. So the wedge is cut along rings of constant `delay` = 1 - cos chi, and not in phi:
 * the cut is then as fine as the beam wherever the line of sight falls. */
#ifndef TJ_RADIATION_VIEW_H
#define TJ_RADIATION_VIEW_H

#include <stdbool.h>

/* Of one quantity with each of the two that set the Doppler factor. */
typedef struct {
    double delay, sideways;
} tj_covariance;

/* A part of the unit sphere, with means over it and their covariances. */
typedef struct {
    double solid_angle;
    double delay;
    double sideways; /* the theta component of the direction to the observer */
    double offset;   /* on the sky, along the projection of the axis theta = 0 */
    tj_covariance of_delay, of_sideways, of_offset;
} tj_patch;

typedef struct tj_ring tj_ring;

typedef struct {
    int count;
    tj_ring *rings;
} tj_view;

/* Angles are in [0, pi], with lower < upper. False if memory runs out. */
bool tj_view_init(tj_view *view, double lower, double upper, double theta_obs);
void tj_view_free(tj_view *view);

/* Joins the rings from `*next` on into one patch, across which `core` + delay changes by a small
 * factor, and moves `*next` past them. Patches come in order of delay until `*next` is `count`. */
tj_patch tj_view_patch(const tj_view *view, double core, int *next);

#endif
