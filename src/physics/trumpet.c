/* The maximal trumpet slicing of Schwarzschild spacetime, in isotropic coordinates, which reach
 * through the horizon (Baumgarte & Naculich 2007, PRD 75, 067502). With R the areal radius and
 * C = 3 sqrt(3) M^2 / 4:
 *
 *     psi^2 = R / r,    lapse^2 = 1 - 2 M / R + C^2 / R^4,    beta^r = C r / R^3,
 *     d ln R / d ln r = lapse.
 *
 * Only r(R) has a closed form, so R - r is a spline. Its knots divide each octave of r / M evenly,
 * and so the leading bits of r / M are the index. Lengths below are in units of M. */
#include <math.h>
#include <stdint.h>
#include <stdlib.h>

#include "base/bisect.h"
#include "physics/cubic.h"
#include "physics/spacetime.h"

enum {
    FIRST_OCTAVE = -10,
    LAST_OCTAVE = 18, /* beyond it, R - r is constant to 4e-12 of R */
    OCTAVE_BITS = 7,
    OFFSET_BITS = 52 - OCTAVE_BITS,
    FIRST_KNOT = (1023 + FIRST_OCTAVE) << OCTAVE_BITS,
    INTERVALS = ((LAST_OCTAVE - FIRST_OCTAVE) << OCTAVE_BITS) + 1,
};

static const double throat = 1.5;                         /* R at r = 0 */
static const double slicing_constant = 1.299038105676658; /* C */

typedef union {
    double real;
    uint64_t bits;
} binary64;

TJ_INLINE double knot_radius(uint64_t knot) {
    return (binary64){.bits = knot << OFFSET_BITS}.real;
}

/* Factorised, so that it keeps its digits at the throat, where it has a double root. */
TJ_INLINE double lapse_times_r2(double areal) {
    return (areal - throat) * sqrt(areal * areal + areal + 0.75);
}

static double isotropic_excess(const void *target, double areal) {
    const double root = sqrt(4 * areal * areal + 4 * areal + 3);
    const double ratio = (4 + 3 * sqrt(2)) * (2 * areal - 3) / (8 * areal + 6 + 3 * sqrt(2) * root);
    return 0.25 * (2 * areal + 1 + root) * pow(ratio, sqrt(0.5)) - *(const double *)target;
}

static tj_knot knot_at(double r) {
    const double areal = tj_bisect(isotropic_excess, &r, tj_max(throat, r + 0.99), r + throat);
    return (tj_knot){areal - r, lapse_times_r2(areal) / (areal * r) - 1};
}

static tj_status prepare(tj_spacetime *spacetime, tj_error *error) {
    double *table = malloc(sizeof(double[INTERVALS][TJ_CUBIC]));
    if (table == NULL) {
        return tj_error_add(error, TJ_FAILED, "out of memory for the trumpet metric");
    }
    tj_knot left = knot_at(knot_radius(FIRST_KNOT));
    for (int i = 0; i < INTERVALS; i++) {
        const uint64_t knot = FIRST_KNOT + (uint64_t)i;
        const tj_knot right = knot_at(knot_radius(knot + 1));
        tj_cubic_fit(table, i, left, right, knot_radius(knot + 1) - knot_radius(knot));
        left = right;
    }
    spacetime->data = table;
    return TJ_OK;
}

/* Leaves room in the table for ghost cells. */
static double inner_limit(const tj_spacetime_config *config) {
    return ldexp(config->mass, FIRST_OCTAVE + 2);
}

typedef struct {
    double lapse, psi2, shift;
    double over_r, over_areal;
} trumpet;

TJ_INLINE trumpet trumpet_at(const double *table, double radius) {
    const double r = tj_max(fabs(radius), knot_radius(FIRST_KNOT));
    const double tabulated = tj_min(r, knot_radius(FIRST_KNOT + INTERVALS - 1));
    const uint64_t knot = (binary64){.real = tabulated}.bits >> OFFSET_BITS;
    const double offset = tabulated - knot_radius(knot);
    const double areal = r + tj_cubic_at(table, (int)knot - FIRST_KNOT, offset).value;
    const double over_both = 1 / (r * areal);
    const double over_r = areal * over_both;
    const double over_areal = r * over_both;
    const double over_areal2 = tj_square(over_areal);
    return (trumpet){lapse_times_r2(areal) * over_areal2, areal * over_r,
                     slicing_constant * r * over_areal * over_areal2, over_r, over_areal};
}

TJ_INLINE void store(tj_metric_block *out, int i, double lapse, double psi2, double shift) {
    out->lapse[i] = lapse;
    out->psi2[i] = psi2;
    out->shift[TJ_R][i] = shift;
}

TJ_INLINE void sample_one(const double *table, double r, tj_metric_block *out, int i) {
    const trumpet at = trumpet_at(table, r);
    store(out, i, at.lapse, at.psi2, at.shift);
}

TJ_INLINE void gradient_one(const double *table, double r, double over_mass,
                            tj_metric_gradient *out, int i) {
    const trumpet at = trumpet_at(table, r);
    const double over_r = at.over_r * over_mass;
    const double pull = at.over_areal - 2 * tj_square(slicing_constant * tj_square(at.over_areal));
    store(&out->value, i, at.lapse, at.psi2, at.shift);
    store(&out->d_r, i, pull * over_r, at.psi2 * (at.lapse - 1) * over_r,
          at.shift * (1 - 3 * at.lapse) * over_r);
}

static void sample(const tj_spacetime *spacetime, int count, const double *r, tj_angle theta,
                   tj_metric_block *out) {
    (void)theta;
    const double *table = spacetime->data;
    const double over_mass = 1 / spacetime->config.mass;
#pragma omp simd
    for (int i = 0; i < count; i++) {
        sample_one(table, r[i] * over_mass, out, i);
    }
}

static void gradient(const tj_spacetime *spacetime, int count, const double *r, tj_angle theta,
                     tj_metric_gradient *out) {
    (void)theta;
    const double *table = spacetime->data;
    const double over_mass = 1 / spacetime->config.mass;
#pragma omp simd
    for (int i = 0; i < count; i++) {
        gradient_one(table, r[i] * over_mass, over_mass, out, i);
    }
}

const tj_metric tj_metric_trumpet = {.name = "trumpet",
                                     .kind = TJ_CONFORMAL,
                                     .inner_limit = inner_limit,
                                     .prepare = prepare,
                                     .sample = sample,
                                     .gradient = gradient};
