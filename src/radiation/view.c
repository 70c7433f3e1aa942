#include "radiation/view.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "base/simd.h"
#include "base/units.h"

/* The innermost ring is a disc, which resolves the beam of Lorentz factors up to about 5000. */
static const double least_delay = 1e-9;
static const double ring_ratio = 1.06;
static const double patch_ratio = 1.1;

enum { CHI_POINTS = 12, AZIMUTH_POINTS = 6 };
/* Integrals of 1, delay D, sideways S and offset X, and of their products. */
enum { AREA, D, S, X, DD, DS, SS, XD, XS, MOMENTS };

/* One more than `count`: a ring's inner edge, and the integrals over all the rings inside it. */
struct tj_ring {
    double delay;
    double inside[MOMENTS];
};

typedef struct {
    double cos_lower, cos_upper;
    double sin_obs, cos_obs;
} geometry;

static double delay_of(double chi) {
    return 2 * tj_square(sin(0.5 * chi));
}

static double chi_of(double delay) {
    return 2 * asin(sqrt(tj_min(0.5 * delay, 1)));
}

/* Around a ring, cos theta = middle + swing cos(azimuth). Where does that fall to `cos_theta`? */
static double azimuth_of(double middle, double swing, double cos_theta) {
    if (fabs(cos_theta - middle) >= swing) {
        return cos_theta > middle ? 0 : TJ_PI;
    }
    return acos((cos_theta - middle) / swing);
}

/* Adds the two arcs, `width` wide in chi, that the circle at `chi` has within the wedge. */
static void add_arcs(const geometry *g, double chi, double width, double moment[MOMENTS]) {
    const double sin_chi = sin(chi);
    const double cos_chi = cos(chi);
    const double middle = cos_chi * g->cos_obs;
    const double swing = sin_chi * g->sin_obs;
    const double from = azimuth_of(middle, swing, g->cos_lower);
    const double to = azimuth_of(middle, swing, g->cos_upper);
    const double area = 2 * (to - from) * sin_chi * width / AZIMUTH_POINTS;
    const double d = delay_of(chi);
    for (int k = 0; k < AZIMUTH_POINTS; k++) {
        const double cos_azimuth = cos(from + (to - from) * (k + 0.5) / AZIMUTH_POINTS);
        const double sin_theta = sqrt(tj_max(1 - tj_square(middle + swing * cos_azimuth), 0));
        /* sin theta times the cosine between the directions of rising theta and rising chi. */
        const double along = sin_chi * g->cos_obs - cos_chi * g->sin_obs * cos_azimuth;
        const double s = -sin_chi * along / tj_max(sin_theta, fabs(along) + DBL_MIN);
        const double x = sin_chi * cos_azimuth;
        const double value[MOMENTS] = {1, d, s, x, d * d, d * s, s * s, x * d, x * s};
        for (int m = 0; m < MOMENTS; m++) {
            moment[m] += area * value[m];
        }
    }
}

static void integrate_rings(const tj_view *view, const geometry *g) {
    for (int k = 0; k < view->count; k++) {
        const tj_ring *inner = &view->rings[k];
        tj_ring *outer = &view->rings[k + 1];
        const double from = chi_of(inner->delay);
        const double width = (chi_of(outer->delay) - from) / CHI_POINTS;
        double moment[MOMENTS] = {0};
        for (int i = 0; i < CHI_POINTS; i++) {
            add_arcs(g, from + (i + 0.5) * width, width, moment);
        }
        for (int m = 0; m < MOMENTS; m++) {
            outer->inside[m] = inner->inside[m] + moment[m];
        }
    }
    /* The quadrature converges slowly where a ring grazes the wedge, but the total is known. */
    const double correction =
        2 * TJ_PI * (g->cos_lower - g->cos_upper) / view->rings[view->count].inside[AREA];
    for (int k = 0; k <= view->count; k++) {
        for (int m = 0; m < MOMENTS; m++) {
            view->rings[k].inside[m] *= correction;
        }
    }
}

bool tj_view_init(tj_view *view, double lower, double upper, double theta_obs) {
    const double opposite = TJ_PI - theta_obs;
    const double nearest = delay_of(tj_max(tj_max(lower - theta_obs, theta_obs - upper), 0));
    const double farthest = delay_of(TJ_PI - tj_max(tj_max(lower - opposite, opposite - upper), 0));
    const double first = tj_min(tj_max(nearest, least_delay), farthest);
    const double span = log(farthest / first);
    view->count = 1 + (int)(span / log(ring_ratio));
    view->rings = calloc((size_t)view->count + 1, sizeof *view->rings);
    if (!view->rings) {
        return false;
    }
    view->rings[0].delay = nearest;
    for (int k = 1; k <= view->count; k++) {
        view->rings[k].delay = first * exp(span * k / view->count);
    }
    const geometry g = {cos(lower), cos(upper), sin(theta_obs), cos(theta_obs)};
    integrate_rings(view, &g);
    return true;
}

void tj_view_free(tj_view *view) {
    free(view->rings);
    *view = (tj_view){0};
}

tj_patch tj_view_patch(const tj_view *view, double core, int *next) {
    const tj_ring *inner = &view->rings[*next];
    const double limit = patch_ratio * (core + inner->delay) - core;
    int end = *next + 1;
    while (end < view->count && view->rings[end + 1].delay <= limit) {
        end++;
    }
    *next = end;

    const double *outside = view->rings[end].inside;
    const double area = outside[AREA] - inner->inside[AREA];
    const double per_area = area > 0 ? 1 / area : 0;
    double mean[MOMENTS];
    for (int m = 0; m < MOMENTS; m++) {
        mean[m] = (outside[m] - inner->inside[m]) * per_area;
    }
    const double mixed = mean[DS] - mean[D] * mean[S];
    return (tj_patch){.solid_angle = area,
                      .delay = mean[D],
                      .sideways = mean[S],
                      .offset = mean[X],
                      .of_delay = {tj_max(mean[DD] - mean[D] * mean[D], 0), mixed},
                      .of_sideways = {mixed, mean[SS] - mean[S] * mean[S]},
                      .of_offset = {mean[XD] - mean[X] * mean[D], mean[XS] - mean[X] * mean[S]}};
}
