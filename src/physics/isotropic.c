/* Schwarzschild spacetime in isotropic coordinates, with x = M / 2r:
 *
 *     psi = 1 + x,   alpha = (1 - x) / (1 + x),   no shift. */
#include "physics/spacetime.h"

static double inner_limit(const tj_spacetime_config *config) {
    return config->mass / 2;
}

TJ_INLINE void evaluate(double mass, double r, int i, tj_metric_block *value,
                        tj_metric_block *d_r) {
    const double half_mass = 0.5 * mass;
    const double reciprocal = 1 / (r * (r + half_mass));
    const double per_r = (r + half_mass) * reciprocal;
    const double psi = 1 + half_mass * per_r;
    value->lapse[i] = (r - half_mass) * r * reciprocal;
    value->psi2[i] = psi * psi;
    value->shift[TJ_R][i] = 0;
    if (d_r != NULL) {
        d_r->lapse[i] = mass * tj_square(r * reciprocal);
        d_r->psi2[i] = -mass * psi * per_r * per_r;
        d_r->shift[TJ_R][i] = 0;
    }
}

static void sample(const tj_spacetime *spacetime, int count, const double *r, tj_angle theta,
                   tj_metric_block *out) {
    (void)theta;
    const double mass = spacetime->mass;
#pragma omp simd
    for (int i = 0; i < count; i++) {
        evaluate(mass, r[i], i, out, NULL);
    }
}

static void gradient(const tj_spacetime *spacetime, int count, const double *r, tj_angle theta,
                     tj_metric_gradient *out) {
    (void)theta;
    const double mass = spacetime->mass;
#pragma omp simd
    for (int i = 0; i < count; i++) {
        evaluate(mass, r[i], i, &out->value, &out->d_r);
    }
}

const tj_metric tj_metric_isotropic = {.name = "isotropic",
                                       .kind = TJ_CONFORMAL,
                                       .inner_limit = inner_limit,
                                       .sample = sample,
                                       .gradient = gradient};
