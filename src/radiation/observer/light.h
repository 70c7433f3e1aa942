/* What an observer sees: a point of light, and an image. */
#ifndef TJ_RADIATION_OBSERVER_LIGHT_H
#define TJ_RADIATION_OBSERVER_LIGHT_H

#include <stdbool.h>

/* One point of a light curve or a spectrum. The caller gives the first two. */
typedef struct {
    double time;      /* the observer's, in seconds */
    double frequency; /* the observer's, in Hz */
    double flux;      /* mJy */
    double centroid;  /* the image's offset from the explosion along the projected axis, in mas */
    double missed;    /* an estimate of what `flux` lacks because the run began too late */
    double blurred;   /* the part of `flux` from cells too deep to tell when it arrives */
    bool covered;     /* the run holds this light and resolves it; if not, `flux` is a guide only */
    /* The part of `flux` that is the ejecta's thermal light, and the parts of that which are from
     * before their transport begins, and from gas too thin for a black body. */
    double thermal, thermal_early, thermal_thin;
} tj_light;

/* A weighted sum of points. It holds their moment in place of a centroid, until it is concluded. */
static inline void tj_light_accumulate(tj_light *sum, const tj_light *point, double weight) {
    sum->flux += weight * point->flux;
    sum->centroid += weight * point->flux * point->centroid;
    sum->missed += weight * point->missed;
    sum->blurred += weight * point->blurred;
    sum->thermal += weight * point->thermal;
    sum->thermal_early += weight * point->thermal_early;
    sum->thermal_thin += weight * point->thermal_thin;
}

static inline void tj_light_conclude(tj_light *sum) {
    sum->centroid = sum->flux > 0 ? sum->centroid / sum->flux : 0;
}

/* The sky, in mas from the explosion: x along the projected axis, and y across it. */
typedef struct {
    tj_light light;
    double centroid_across;         /* y grows towards larger phi; it is 0 in axisymmetry */
    double size_along, size_across; /* standard deviations of the light about its centroid */
    int pixels;                     /* on each side of a square */
    double x_min, y_min, step;      /* the square's corner, and a pixel's side */
    double *intensity;              /* mJy/mas^2, with x running fastest; the caller frees it */
} tj_image;

#endif
