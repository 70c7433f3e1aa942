#include "problems/polytrope.h"

#include <math.h>

#include "base/bisect.h"
#include "base/units.h"

/* Every index up to 4.5 has its surface between these values of the Lane-Emden radius. */
static const double nearest_surface = 2, furthest_surface = 33;

/* At the centre, 2 slope / x tends to two thirds of what the gas there pulls. */
static double curvature(double index, double x, double depth, double slope) {
    const double density = pow(fmax(depth, 0), index);
    return x > 0 ? -density - 2 * slope / x : -density / 3;
}

/* Fills the rows out to `surface` by classical Runge-Kutta steps, and returns the last depth. */
static double integrate(tj_polytrope *star, double surface) {
    static const double reach[] = {0, 0.5, 0.5, 1};
    static const double weight[] = {1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6};
    const double step = surface / TJ_POLYTROPE_ROWS;
    star->depth[0] = 1;
    star->slope[0] = 0;
    for (int i = 0; i < TJ_POLYTROPE_ROWS; i++) {
        double slope = 0;
        double bend = 0;
        star->depth[i + 1] = star->depth[i];
        star->slope[i + 1] = star->slope[i];
        for (int k = 0; k < 4; k++) {
            const double depth = star->depth[i] + reach[k] * step * slope;
            slope = star->slope[i] + reach[k] * step * bend;
            bend = curvature(star->index, (i + reach[k]) * step, depth, slope);
            star->depth[i + 1] += weight[k] * step * slope;
            star->slope[i + 1] += weight[k] * step * bend;
        }
    }
    return star->depth[TJ_POLYTROPE_ROWS];
}

static double last_depth(const void *context, double surface) {
    return integrate(*(tj_polytrope *const *)context, surface);
}

void tj_polytrope_solve(tj_polytrope *star) {
    const double surface =
        tj_bisect(last_depth, (const void *)&star, furthest_surface, nearest_surface);
    integrate(star, surface);
    star->rho_c =
        -star->mass * surface / (4 * TJ_PI * pow(star->radius, 3) * star->slope[TJ_POLYTROPE_ROWS]);
    star->pressure_c =
        4 * TJ_PI * tj_square(star->rho_c * star->radius / surface) / (star->index + 1);
}

static double interpolate(const tj_polytrope *star, const double *rows, double r) {
    const double place = TJ_POLYTROPE_ROWS * r / star->radius;
    const int i = (int)fmin(place, TJ_POLYTROPE_ROWS - 1);
    return rows[i] + (place - i) * (rows[i + 1] - rows[i]);
}

tj_prim tj_polytrope_at(const tj_polytrope *star, double r) {
    const double depth = fmax(interpolate(star, star->depth, r), 0);
    const double density = pow(depth, star->index);
    return (tj_prim){.rho = star->rho_c * density, .pressure = star->pressure_c * density * depth};
}

double tj_polytrope_mass_inside(const tj_polytrope *star, double r) {
    return star->mass * tj_square(r / star->radius) * interpolate(star, star->slope, r) /
           star->slope[TJ_POLYTROPE_ROWS];
}
