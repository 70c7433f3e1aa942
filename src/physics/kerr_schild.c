/* Kerr spacetime in ingoing Kerr-Schild coordinates, which reach through the horizon. With
 * Sigma = r^2 + a^2 cos^2(theta), z = 2 M r / Sigma and b = a sin(theta) / r, in the orthonormal
 * background basis:
 *
 *     lapse = (1 + z)^(-1/2),   beta^r = z / (1 + z),
 *     gamma_rr = 1 + z,   gamma_r_phi = -b (1 + z),
 *     gamma_theta_theta = Sigma / r^2,   gamma_phi_phi = Sigma / r^2 + b^2 (1 + z).
 *
 * A point costs one division and one square root. */
#include <math.h>

#include "physics/spacetime.h"

/* The functions from which the components are built, or one derivative of each. */
typedef struct {
    double lapse, shift;
    double stretch;    /* 1 + z */
    double twist;      /* b */
    double oblateness; /* Sigma / r^2 */
} parts;

typedef struct {
    parts value;
    double over_r, over_sigma;
} point;

/* What is constant along a row. */
typedef struct {
    double two_mass, a_sin, a_cos;
} row;

TJ_INLINE point point_at(row hole, double r) {
    const double sigma = r * r + tj_square(hole.a_cos);
    const double depth = hole.two_mass * r;
    const double sum = sigma + depth;
    const double over_all = 1 / (r * sigma * sum);
    const double over_r = over_all * sigma * sum;
    const double over_sigma = over_all * r * sum;
    const double over_sum = over_all * r * sigma;
    const parts value = {sqrt(sigma * over_sum), depth * over_sum, sum * over_sigma,
                         hole.a_sin * over_r, 1 + tj_square(hole.a_cos * over_r)};
    return (point){value, over_r, over_sigma};
}

TJ_INLINE void store(tj_metric_block *out, int i, parts of, double r_phi, double phi_excess) {
    out->lapse[i] = of.lapse;
    out->shift[TJ_R][i] = of.shift;
    out->shift[TJ_THETA][i] = 0;
    out->shift[TJ_PHI][i] = 0;
    out->gamma[TJ_RR][i] = of.stretch;
    out->gamma[TJ_RT][i] = 0;
    out->gamma[TJ_RP][i] = r_phi;
    out->gamma[TJ_TT][i] = of.oblateness;
    out->gamma[TJ_TP][i] = 0;
    out->gamma[TJ_PP][i] = of.oblateness + phi_excess;
}

TJ_INLINE void store_value(tj_metric_block *out, int i, parts at) {
    store(out, i, at, -at.twist * at.stretch, tj_square(at.twist) * at.stretch);
}

/* The chain rule, from the derivatives of the stretch, the twist and the oblateness. */
TJ_INLINE void store_derivative(tj_metric_block *out, int i, parts at, double d_stretch,
                                double d_twist, double d_oblateness) {
    const double lapse2 = tj_square(at.lapse);
    const parts d = {-0.5 * at.lapse * lapse2 * d_stretch, lapse2 * lapse2 * d_stretch, d_stretch,
                     d_twist, d_oblateness};
    const double d_product = d_twist * at.stretch + at.twist * d_stretch;
    store(out, i, d, -d_product, at.twist * (d_product + d_twist * at.stretch));
}

TJ_INLINE void gradient_one(row hole, double r, tj_metric_gradient *out, int i) {
    const point at = point_at(hole, r);
    const double z = hole.two_mass * r * at.over_sigma;
    const double sigma_by_theta = -2 * hole.a_sin * hole.a_cos;
    store_value(&out->value, i, at.value);
    store_derivative(&out->d_r, i, at.value, z * (at.over_r - 2 * r * at.over_sigma),
                     -at.value.twist * at.over_r, 2 * (1 - at.value.oblateness) * at.over_r);
    store_derivative(&out->d_theta, i, at.value, -z * sigma_by_theta * at.over_sigma,
                     hole.a_cos * at.over_r, sigma_by_theta * tj_square(at.over_r));
}

static row row_at(const tj_spacetime *spacetime, tj_angle theta) {
    const double a = spacetime->config.spin * spacetime->config.mass;
    return (row){2 * spacetime->config.mass, a * theta.sin, a * theta.cos};
}

static void sample(const tj_spacetime *spacetime, int count, const double *r, tj_angle theta,
                   tj_metric_block *out) {
    const row hole = row_at(spacetime, theta);
#pragma omp simd
    for (int i = 0; i < count; i++) {
        store_value(out, i, point_at(hole, fabs(r[i])).value);
    }
}

static void gradient(const tj_spacetime *spacetime, int count, const double *r, tj_angle theta,
                     tj_metric_gradient *out) {
    const row hole = row_at(spacetime, theta);
#pragma omp simd
    for (int i = 0; i < count; i++) {
        gradient_one(hole, fabs(r[i]), out, i);
    }
}

/* The inner horizon. Beneath it signals travel outwards again, and the ring singularity is seen. */
static double inner_limit(const tj_spacetime_config *config) {
    return config->mass * (1 - sqrt(1 - tj_square(config->spin)));
}

const tj_metric tj_metric_kerr_schild = {.name = "kerr_schild",
                                         .kind = TJ_GENERAL,
                                         .inner_limit = inner_limit,
                                         .sample = sample,
                                         .gradient = gradient};
