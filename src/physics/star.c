/* The field of a static star with P = kappa rho^gamma, in isotropic coordinates. With e the energy
 * density, the Hamiltonian constraint, the slicing condition and hydrostatic balance are
 *
 *     Laplacian psi = -2 pi psi^5 e,    Laplacian (lapse psi) = 2 pi lapse psi^5 (e + 6 P),
 *     lapse h = constant.
 *
 * They are integrated outwards from psi = lapse = 1, and then r and t are rescaled so that both
 * tend to 1 far away. The interior is a spline with a knot on the surface; the exterior is
 * Schwarzschild's. */
#include "physics/star.h"

#include <math.h>
#include <stdlib.h>

#include "base/bisect.h"
#include "base/units.h"
#include "physics/cubic.h"

enum { INTERVALS = 1024 };
enum { PSI, PSI_SLOPE, LAPSE_PSI, LAPSE_PSI_SLOPE, FIELDS };

typedef struct {
    double y[FIELDS];
} fields;

typedef struct {
    double radius;
    double surface_lapse;
    double lapse[(INTERVALS + 1) * TJ_CUBIC]; /* the last interval serves the surface itself */
    double psi2[(INTERVALS + 1) * TJ_CUBIC];
} star;

static const fields centre = {{[PSI] = 1, [LAPSE_PSI] = 1}};

static tj_prim polytrope(const tj_spacetime_config *config, double enthalpy) {
    const double gamma = config->star_gamma;
    const double theta = tj_max(enthalpy - 1, 0) * (gamma - 1) / gamma;
    const double rho = pow(theta / config->star_kappa, 1 / (gamma - 1));
    return (tj_prim){.rho = rho, .pressure = rho * theta};
}

static double enthalpy_at(const tj_spacetime_config *config, fields at) {
    const double gamma = config->star_gamma;
    const double theta = config->star_kappa * pow(config->star_rho_c, gamma - 1);
    return (1 + theta * gamma / (gamma - 1)) * at.y[PSI] / at.y[LAPSE_PSI];
}

/* f'' of a spherical function with this Laplacian. */
static double curvature(double laplacian, double slope, double r) {
    return r > 0 ? laplacian - 2 * slope / r : laplacian / 3;
}

static fields derivative(const tj_spacetime_config *config, double r, fields at) {
    const tj_prim gas = polytrope(config, enthalpy_at(config, at));
    const double energy = gas.rho + gas.pressure / (config->star_gamma - 1);
    const double weight = 2 * TJ_PI * tj_square(tj_square(at.y[PSI]));
    const double lapse_source = weight * at.y[LAPSE_PSI] * (energy + 6 * gas.pressure);
    return (fields){{at.y[PSI_SLOPE], curvature(-weight * at.y[PSI] * energy, at.y[PSI_SLOPE], r),
                     at.y[LAPSE_PSI_SLOPE], curvature(lapse_source, at.y[LAPSE_PSI_SLOPE], r)}};
}

static fields moved(fields from, double distance, fields slope) {
    for (int k = 0; k < FIELDS; k++) {
        from.y[k] += distance * slope.y[k];
    }
    return from;
}

/* Classical Runge-Kutta. */
static fields step(const tj_spacetime_config *config, double r, double dr, fields at) {
    const fields k1 = derivative(config, r, at);
    const fields k2 = derivative(config, r + dr / 2, moved(at, dr / 2, k1));
    const fields k3 = derivative(config, r + dr / 2, moved(at, dr / 2, k2));
    const fields k4 = derivative(config, r + dr, moved(at, dr, k3));
    return moved(moved(moved(moved(at, dr / 6, k1), dr / 3, k2), dr / 3, k3), dr / 6, k4);
}

static fields integrate(const tj_spacetime_config *config, double radius) {
    const double dr = radius / INTERVALS;
    fields at = centre;
    for (int i = 0; i < INTERVALS; i++) {
        at = step(config, i * dr, dr, at);
    }
    return at;
}

static double heat_at(const void *config, double radius) {
    return enthalpy_at(config, integrate(config, radius)) - 1;
}

/* The radius of the surface before rescaling; NaN if there is none. */
static double find_surface(const tj_spacetime_config *config) {
    const double central_heat = enthalpy_at(config, centre) - 1;
    const double core = sqrt(central_heat / config->star_rho_c) / (1 + central_heat);
    for (int doublings = 0; doublings < 7; doublings++) {
        const double outside = ldexp(core, doublings);
        if (heat_at(config, outside) < 0) {
            return tj_bisect(heat_at, config, outside, 0);
        }
    }
    return NAN;
}

/* Outside the star a field is f_far + constant / r. */
static double far_value(fields surface, int field, double radius) {
    return surface.y[field] + radius * surface.y[field + 1];
}

static void rescale(fields at, double psi_far, double lapse_psi_far, tj_knot *lapse,
                    tj_knot *psi2) {
    const double stretch = tj_square(psi_far);
    const double psi_rate = at.y[PSI_SLOPE] / (at.y[PSI] * stretch);
    const double lapse_psi_rate = at.y[LAPSE_PSI_SLOPE] / (at.y[LAPSE_PSI] * stretch);
    const double psi = at.y[PSI] / psi_far;
    const double alpha = at.y[LAPSE_PSI] / (lapse_psi_far * psi);
    *lapse = (tj_knot){alpha, alpha * (lapse_psi_rate - psi_rate)};
    *psi2 = (tj_knot){psi * psi, 2 * psi * psi * psi_rate};
}

static tj_status prepare(tj_spacetime *spacetime, tj_error *error) {
    const tj_spacetime_config *config = &spacetime->config;
    const double radius = find_surface(config);
    if (isnan(radius)) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "a polytrope with central density %g, kappa %g and index %g has no "
                            "surface within reach: raise the index, or lower the density",
                            config->star_rho_c, config->star_kappa, config->star_gamma);
    }
    star *table = malloc(sizeof *table);
    if (table == NULL) {
        return tj_error_add(error, TJ_FAILED, "out of memory for the star's metric");
    }
    const fields surface = integrate(config, radius);
    const double psi_far = far_value(surface, PSI, radius);
    const double lapse_psi_far = far_value(surface, LAPSE_PSI, radius);
    table->radius = radius * tj_square(psi_far);

    const double dr = radius / INTERVALS;
    fields at = centre;
    tj_knot lapse;
    tj_knot psi2;
    rescale(at, psi_far, lapse_psi_far, &lapse, &psi2);
    for (int i = 0; i <= INTERVALS; i++) {
        const tj_knot left_lapse = lapse;
        const tj_knot left_psi2 = psi2;
        at = step(config, i * dr, dr, at);
        rescale(at, psi_far, lapse_psi_far, &lapse, &psi2);
        tj_cubic_fit(table->lapse, i, left_lapse, lapse, table->radius / INTERVALS);
        tj_cubic_fit(table->psi2, i, left_psi2, psi2, table->radius / INTERVALS);
    }
    rescale(surface, psi_far, lapse_psi_far, &lapse, &psi2);
    table->surface_lapse = lapse.value;
    spacetime->mass = 2 * table->radius * (sqrt(psi2.value) - 1);
    spacetime->data = table;
    return TJ_OK;
}

/* What is constant along a row. */
typedef struct {
    const double *lapse, *psi2;
    double radius, width, over_width, half_mass;
} row;

static row row_of(const tj_spacetime *spacetime) {
    const star *table = spacetime->data;
    const double width = table->radius / INTERVALS;
    return (row){table->lapse, table->psi2, table->radius, width, 1 / width, spacetime->mass / 2};
}

typedef struct {
    tj_knot lapse, psi2;
} point;

/* `inside` is 0 or 1. Behind a condition, the table's loads would not be vectorised. */
TJ_INLINE tj_knot choose(double inside, tj_knot interior, double value, double slope) {
    return (tj_knot){value + inside * (interior.value - value),
                     slope + inside * (interior.slope - slope)};
}

TJ_INLINE point point_at(row of, double radius) {
    const double r = fabs(radius);
    const double within = tj_min(r, of.radius);
    const int interval = (int)(within * of.over_width);
    const double offset = within - interval * of.width;
    const tj_knot lapse = tj_cubic_at(of.lapse, interval, offset);
    const tj_knot psi2 = tj_cubic_at(of.psi2, interval, offset);

    const double beyond = r + (of.radius - within);
    const double sum = beyond + of.half_mass;
    const double over_both = 1 / (beyond * sum);
    const double over_r = sum * over_both;
    const double over_sum = beyond * over_both;
    const double psi = sum * over_r;
    const double mass = 2 * of.half_mass;
    const double inside = 0.5 + copysign(0.5, of.radius - r);
    return (point){choose(inside, lapse, 1 - mass * over_sum, mass * tj_square(over_sum)),
                   choose(inside, psi2, psi * psi, -mass * psi * tj_square(over_r))};
}

TJ_INLINE void store_value(tj_metric_block *out, int i, point at) {
    out->lapse[i] = at.lapse.value;
    out->psi2[i] = at.psi2.value;
    out->shift[TJ_R][i] = 0;
}

TJ_INLINE void store_gradient(tj_metric_gradient *out, int i, point at) {
    store_value(&out->value, i, at);
    out->d_r.lapse[i] = at.lapse.slope;
    out->d_r.psi2[i] = at.psi2.slope;
    out->d_r.shift[TJ_R][i] = 0;
}

static void sample(const tj_spacetime *spacetime, int count, const double *r, tj_angle theta,
                   tj_metric_block *out) {
    (void)theta;
    const row of = row_of(spacetime);
#pragma omp simd
    for (int i = 0; i < count; i++) {
        store_value(out, i, point_at(of, r[i]));
    }
}

static void gradient(const tj_spacetime *spacetime, int count, const double *r, tj_angle theta,
                     tj_metric_gradient *out) {
    (void)theta;
    const row of = row_of(spacetime);
#pragma omp simd
    for (int i = 0; i < count; i++) {
        store_gradient(out, i, point_at(of, r[i]));
    }
}

static double inner_limit(const tj_spacetime_config *config) {
    (void)config;
    return -1;
}

const tj_metric tj_metric_tov = {.name = "tov",
                                 .kind = TJ_CONFORMAL,
                                 .inner_limit = inner_limit,
                                 .prepare = prepare,
                                 .sample = sample,
                                 .gradient = gradient};

tj_prim tj_star_state(const tj_spacetime *spacetime, double r) {
    const star *table = spacetime->data;
    const double lapse = point_at(row_of(spacetime), r).lapse.value;
    return polytrope(&spacetime->config, table->surface_lapse / lapse);
}

double tj_star_radius(const tj_spacetime *spacetime) {
    const star *table = spacetime->data;
    return table->radius;
}
