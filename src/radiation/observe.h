/* What a distant observer sees of a recorded flow: fluxes, centroids and images.
 *
 * Light travels in straight lines through flat space, and times are counted from the arrival of a
 * flash at the origin at t = 0. Nothing here changes the source or keeps any state, so several
 * threads may observe one source at once. The configuration must have passed its check; its lists
 * of angles and frequencies and its bins of time are not used. */
#ifndef TJ_RADIATION_OBSERVE_H
#define TJ_RADIATION_OBSERVE_H

#include "radiation/config.h"

typedef struct tj_source tj_source;

/* One point of a light curve or a spectrum. The caller gives the first two. */
typedef struct {
    double time;      /* the observer's, in seconds */
    double frequency; /* the observer's, in Hz */
    double flux;      /* mJy */
    double centroid;  /* the image's offset from the explosion along the projected axis, in mas */
    double missed;    /* an estimate of what `flux` lacks because the run began too late */
    double blurred;   /* the part of `flux` from cells too deep to tell when it arrives */
    bool covered;     /* the run holds this light and resolves it; if not, `flux` is a guide only */
} tj_light;

/* Fills in `count` points, in any order. One call for many points is much faster than a call for
 * each. TJ_BAD_INPUT unless every time and frequency is positive and the angle is in [0, pi]. */
tj_status tj_observe(const tj_source *source, const tj_radiation_config *config, double theta_obs,
                     int count, tj_light *points, tj_error *error);

/* The latest observer time, in seconds, that the run can cover. */
double tj_observe_horizon(const tj_source *source, const tj_radiation_config *config);

/* If the run was resumed from the first release, the cause and the remedy of its early gaps, as a
 * clause; else NULL. */
const char *tj_observe_old_gap(const tj_source *source);

/* The sky, in mas from the explosion: x along the projected axis, and y across it. */
typedef struct {
    tj_light light;
    double centroid_across;         /* y grows towards larger phi; it is 0 in axisymmetry */
    double size_along, size_across; /* standard deviations of the light about its centroid */
    int pixels;                     /* on each side of a square */
    double x_min, y_min, step;      /* the square's corner, and a pixel's side */
    double *intensity;              /* mJy/mas^2, with x running fastest; the caller frees it */
} tj_image;

/* The caller gives `light.time`, `light.frequency` and `pixels`. The square is fitted to the light,
 * and its pixels add up to the flux. */
tj_status tj_observe_image(const tj_source *source, const tj_radiation_config *config,
                           double theta_obs, tj_image *image, tj_error *error);

#endif
