#include "reference/lane_emden.h"

#include <gsl/gsl_errno.h>
#include <math.h>

#include "reference/calculus.h"
#include "reference/reference.h"

enum { THETA, SLOPE, ETA, ETA_SLOPE, UNKNOWNS };

/* Both ends are singular. The series holds inside the first, and the mode stops short of the last.
 */
static const double first_x = 1e-4;
static const double short_of_surface = 1e-8;

typedef struct {
    double index;
    double gamma, s; /* of a mode; gamma is 0 for none */
} equations;

static double bracket(const equations *of, double x, const double *y) {
    return y[SLOPE] * y[ETA_SLOPE] +
           (of->s / of->gamma + (3 - 4 / of->gamma) * y[SLOPE] / x) * y[ETA];
}

static int derivatives(double x, const double *y, double *dy, void *context) {
    const equations *of = context;
    dy[THETA] = y[SLOPE];
    dy[SLOPE] = -2 * y[SLOPE] / x - pow(fabs(y[THETA]), of->index);
    dy[ETA] = y[ETA_SLOPE];
    dy[ETA_SLOPE] =
        of->gamma > 0 ? -4 * y[ETA_SLOPE] / x - (of->index + 1) * bracket(of, x, y) / y[THETA] : 0;
    return GSL_SUCCESS;
}

static void integrate(equations of, double x, double y[UNKNOWNS]) {
    const double from = fmin(x, first_x);
    y[THETA] = 1 - from * from / 6;
    y[SLOPE] = -from / 3 * (1 - of.index * from * from / 10);
    y[ETA] = 1;
    y[ETA_SLOPE] = 0;
    const gsl_odeiv2_system system = {derivatives, NULL, UNKNOWNS, &of};
    if (x > from && !ref_evolve(&system, from, x, 1, y)) {
        y[THETA] = y[SLOPE] = NAN;
    }
}

static double theta_at(double x, void *index) {
    double y[UNKNOWNS];
    integrate((equations){.index = *(double *)index}, x, y);
    return y[THETA];
}

bool ref_polytrope_init(ref_polytrope *star, double index, double mass, double radius) {
    if (!(index >= 0 && index <= 4.5)) {
        return false;
    }
    const double surface = ref_next_root((gsl_function){theta_at, &index}, 2, 1.1);
    double y[UNKNOWNS];
    integrate((equations){.index = index}, surface, y);
    const double rho_c = -mass * surface / (4 * M_PI * gsl_pow_3(radius) * y[SLOPE]);
    const double pressure_c = 4 * M_PI * gsl_pow_2(rho_c * radius / surface) / (index + 1);
    *star = (ref_polytrope){index, mass, radius, surface, rho_c, pressure_c};
    return isfinite(rho_c);
}

ref_polytrope_state ref_polytrope_at(const ref_polytrope *star, double r) {
    if (r >= star->radius) {
        return (ref_polytrope_state){.mass = star->mass};
    }
    const double scale = star->radius / star->surface;
    double y[UNKNOWNS];
    integrate((equations){.index = star->index}, r / scale, y);
    const double density = pow(y[THETA], star->index);
    return (ref_polytrope_state){star->rho_c * density, star->pressure_c * density * y[THETA],
                                 -4 * M_PI * star->rho_c * scale * r * r * y[SLOPE]};
}

typedef struct {
    const ref_polytrope *star;
    double gamma;
} pulsation;

static double surface_misfit(double s, void *context) {
    const pulsation *of = context;
    const equations mode = {of->star->index, of->gamma, s};
    const double x = of->star->surface * (1 - short_of_surface);
    double y[UNKNOWNS];
    integrate(mode, x, y);
    /* Weighted so that the singular solution leaves a finite misfit. */
    return bracket(&mode, x, y) * pow(y[THETA], mode.index + 1);
}

double ref_polytrope_frequency(const ref_polytrope *star, double gamma) {
    /* No star is slower than a uniform one of the same mean density. */
    const double slowest =
        (3 * gamma - 4) * star->mass / (4 * M_PI * star->rho_c * gsl_pow_3(star->radius));
    pulsation mode = {star, gamma};
    const double s = ref_next_root((gsl_function){surface_misfit, &mode}, 0.9 * slowest, 1.2);
    return sqrt(4 * M_PI * star->rho_c * s);
}

enum { INDEX, MASS, RADIUS, GAMMA, POINTS };

static const ref_argument arguments[] = {
    [INDEX] = {"index", 3, REF_REAL, "the polytropic index, from 0 to 4.5"},
    [MASS] = {"mass", 1, REF_POSITIVE, "the star's mass"},
    [RADIUS] = {"radius", 1e5, REF_POSITIVE, "its radius"},
    [GAMMA] = {"gamma", 5.0 / 3, REF_POSITIVE, "the gas's adiabatic index, above 4/3"},
    [POINTS] = {"points", 200, REF_COUNT, "rows, evenly spaced in r"},
    {0},
};

static const char *print(const double *values, FILE *out) {
    ref_polytrope star;
    if (!ref_polytrope_init(&star, values[INDEX], values[MASS], values[RADIUS])) {
        return "the index must be from 0 to 4.5";
    }
    if (values[GAMMA] <= 4.0 / 3) {
        return "a star needs gamma above 4/3 to be stable";
    }
    const double frequency = ref_polytrope_frequency(&star, values[GAMMA]);
    (void)fputs("r,rho,pressure,mass_inside,angular_frequency\n", out);
    for (int i = 0; i < (int)values[POINTS]; i++) {
        const double r = star.radius * i / values[POINTS];
        const ref_polytrope_state gas = ref_polytrope_at(&star, r);
        ref_print_row(out, 5, (const double[]){r, gas.rho, gas.pressure, gas.mass, frequency});
    }
    return NULL;
}

const ref_solution ref_lane_emden_solution = {
    .name = "lane_emden",
    .summary = "a Newtonian polytrope, and the frequency of its fundamental mode",
    .arguments = arguments,
    .print = print,
};
