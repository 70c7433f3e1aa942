#include "tests/plasma.h"

const tj_metric_point flat_point = {.lapse = 1, .gamma = {[TJ_RR] = 1, [TJ_TT] = 1, [TJ_PP] = 1}};

/* The time component comes last. Only those in space are lowered. */
enum { TIME = TJ_DIMENSIONS };
typedef struct {
    long double up[TIME + 1], down[TJ_DIMENSIONS];
} four_vector;

/* From its parts along the normal and within the slice. */
static four_vector compose(const tj_metric_point *metric, long double normal,
                           const long double space[TJ_DIMENSIONS]) {
    four_vector v = {.up[TIME] = normal / metric->lapse};
    for (int i = 0; i < TJ_DIMENSIONS; i++) {
        v.up[i] = space[i] - v.up[TIME] * metric->shift[i];
        for (int j = 0; j < TJ_DIMENSIONS; j++) {
            v.down[i] += metric->gamma[tj_pair((tj_axis)i, (tj_axis)j)] * space[j];
        }
    }
    return v;
}

static long double determinant(const double *g) {
    const long double rr = g[TJ_RR];
    const long double rt = g[TJ_RT];
    const long double rp = g[TJ_RP];
    const long double tt = g[TJ_TT];
    const long double tp = g[TJ_TP];
    const long double pp = g[TJ_PP];
    return rr * (tt * pp - tp * tp) - rt * (rt * pp - tp * rp) + rp * (rt * tp - tt * rp);
}

plasma plasma_at(const tj_metric_point *metric, tj_eos eos, tj_prim gas) {
    const long double moving[] = {gas.u[TJ_R], gas.u[TJ_THETA], gas.u[TJ_PHI]};
    four_vector u = compose(metric, 0, moving);
    const long double u2 = moving[0] * u.down[0] + moving[1] * u.down[1] + moving[2] * u.down[2];
    const long double lorentz = sqrtl(1 + u2);
    u = compose(metric, lorentz, moving);

    /* b^mu = (B^mu + (B.u) u^mu) / W, so that b^2 W^2 = B^2 + (B.u)^2. */
    const long double field =
        gas.b * lorentz / sqrtl(metric->gamma[TJ_PP] + u.down[TJ_PHI] * u.down[TJ_PHI]);
    const long double along = field * u.down[TJ_PHI];
    const long double boosted[] = {along * moving[0] / lorentz, along * moving[1] / lorentz,
                                   (along * moving[2] + field) / lorentz};
    const four_vector b = compose(metric, along, boosted);

    const long double b2 = (long double)gas.b * gas.b;
    const long double warmth = tj_eos_enthalpy(eos, gas.rho, gas.pressure).thermal + b2;
    const long double pressure = gas.pressure + b2 / 2;
    const long double lapse = metric->lapse;
    const long double root_g = lapse * sqrtl(determinant(metric->gamma));
    plasma result;
    for (int mu = 0; mu <= TIME; mu++) {
        long double *q = mu == TIME ? result.density.q : result.flux[mu].q;
        q[TJ_MASS] = root_g * gas.rho * u.up[mu];
        for (int j = 0; j < TJ_DIMENSIONS; j++) {
            q[TJ_S_R + j] = root_g * ((gas.rho + warmth) * u.up[mu] * u.down[j] +
                                      (mu == j ? pressure : 0) - b.up[mu] * b.down[j]);
        }
        /* alpha T^{mu t}, less the rest mass. W - 1 is written so that it keeps its digits. */
        const long double normal = (mu == TIME ? 1 : -metric->shift[mu]) / lapse;
        q[TJ_TAU] = q[TJ_MASS] * u2 / (lorentz + 1) +
                    root_g * (warmth * lorentz * u.up[mu] - pressure * normal - b.up[mu] * along);
        for (int v = TJ_FIRST_CARRIED; v < TJ_VARIABLES; v++) {
            q[v] = q[TJ_MASS] * gas.q[v];
        }
        /* b^phi u^mu - b^mu u^phi, without the terms that cancel. */
        q[TJ_MAGNETIC_FLUX] = mu == TJ_PHI ? 0 : root_g * field * u.up[mu] / lorentz;
    }
    return result;
}

tj_prim magnetised(gsl_rng *rng, tj_prim gas, double sigma) {
    gas.b = copysign(sqrt(sigma * gas.rho), between(rng, -1, 1));
    return gas;
}
