#include "reference/magnetic_torus.h"

#include "reference/calculus.h"
#include "reference/reference.h"

typedef struct {
    double potential; /* ln(-u_t); NaN where no gas can have the torus's l */
    double omega, big_l;
} orbit;

/* From the frame of zero angular momentum, with Delta, Sigma and A as in reference/torus.h. */
static orbit orbit_at(const ref_magnetic_torus *torus, double r, double theta) {
    const double a = torus->config.spin;
    const double l = torus->config.l;
    const double delta = r * r - 2 * r + a * a;
    const double sigma = r * r + gsl_pow_2(a * cos(theta));
    const double big_a = gsl_pow_2(r * r + a * a) - delta * gsl_pow_2(a * sin(theta));
    const double lapse = sqrt(sigma * delta / big_a);
    const double arm = sqrt(big_a / sigma) * sin(theta);
    const double dragging = 2 * a * r / big_a;
    const double speed = lapse * l / (arm * (1 - dragging * l));
    return (orbit){log((lapse + dragging * arm * speed) / sqrt(1 - speed * speed)),
                   dragging + speed * lapse / arm, gsl_pow_2(lapse * arm)};
}

/* The prograde circular geodesic's l less the torus's, times its denominator. */
static double geodesic_mismatch(double r, void *context) {
    const ref_magnetic_torus_config *config = context;
    const double a = config->spin;
    return r * r - 2 * a * sqrt(r) + a * a - config->l * (r * sqrt(r) - 2 * sqrt(r) + a);
}

static double marginal_stability(double r, void *spin) {
    const double a = *(const double *)spin;
    return r * r - 6 * r + 8 * a * sqrt(r) - 3 * a * a;
}

static double depth_on_equator(double r, void *context) {
    const ref_magnetic_torus *torus = context;
    return torus->config.surface - orbit_at(torus, r, M_PI_2).potential;
}

bool ref_magnetic_torus_init(ref_magnetic_torus *torus, ref_magnetic_torus_config config) {
    if (!(fabs(config.spin) < 1 && config.gamma > 1 && config.beta > 0 && config.surface < 0)) {
        return false;
    }
    *torus = (ref_magnetic_torus){.config = config};
    const double horizon = 1 + sqrt(1 - gsl_pow_2(config.spin));
    const double innermost =
        ref_bracketed_root((gsl_function){marginal_stability, &config.spin}, horizon, 9);
    const gsl_function geodesic = {geodesic_mismatch, &config};
    if (!(geodesic_mismatch(innermost, &config) < 0)) {
        return false;
    }
    torus->r_cusp = ref_next_root(geodesic, innermost, 0.99);
    torus->r_centre = ref_next_root(geodesic, innermost, 1.05);
    const gsl_function depth = {depth_on_equator, torus};
    const double deepest = depth_on_equator(torus->r_centre, torus);
    if (!(deepest > 0)) {
        return false;
    }
    torus->r_inner = ref_next_root(depth, torus->r_centre, 0.99);
    torus->r_outer = ref_next_root(depth, torus->r_centre, 1.05);
    torus->gas = deepest / (4 * (1 + 1 / config.beta));
    torus->field =
        torus->gas / (config.beta * cbrt(orbit_at(torus, torus->r_centre, M_PI_2).big_l));
    return torus->r_inner > torus->r_cusp && isfinite(torus->r_outer) &&
           torus->gas * config.gamma < config.gamma - 1;
}

ref_magnetic_torus_state ref_magnetic_torus_at(const ref_magnetic_torus *torus, double r,
                                               double theta) {
    const orbit at = orbit_at(torus, r, theta);
    const double depth = torus->config.surface - at.potential;
    if (!(depth > 0 && r > torus->r_cusp)) {
        return (ref_magnetic_torus_state){.omega = at.omega};
    }
    const double field = torus->field * cbrt(at.big_l);
    const double w = gsl_pow_3(depth / (4 * (torus->gas + field)));
    const double pressure = torus->gas * pow(w, 4.0 / 3);
    const double gamma = torus->config.gamma;
    return (ref_magnetic_torus_state){w - gamma / (gamma - 1) * pressure, pressure,
                                      sqrt(2 * field * pow(w, 4.0 / 3)), at.omega};
}

enum { SPIN, MOMENTUM, SURFACE, BETA, GAMMA, THETA, POINTS };

static const ref_argument arguments[] = {
    [SPIN] = {"spin", 0.9, REF_REAL, "of the hole, whose mass is 1"},
    [MOMENTUM] = {"l", 2.8, REF_POSITIVE, "-u_phi / u_t"},
    [SURFACE] = {"surface", -0.03, REF_REAL, "ln(-u_t) at the surface"},
    [BETA] = {"beta", 0.1, REF_POSITIVE, "the gas's pressure over the field's, at the centre"},
    [GAMMA] = {"gamma", 4.0 / 3, REF_POSITIVE, "adiabatic index"},
    [THETA] = {"theta", M_PI_2, REF_POSITIVE, "polar angle of the cut"},
    [POINTS] = {"points", 200, REF_COUNT, "rows, between the torus's edges"},
    {0},
};

static const char *print(const double *values, FILE *out) {
    const ref_magnetic_torus_config config = {values[SPIN], values[MOMENTUM], values[SURFACE],
                                              values[BETA], values[GAMMA]};
    ref_magnetic_torus torus;
    if (!ref_magnetic_torus_init(&torus, config)) {
        return "these values give no closed torus";
    }
    if (values[THETA] >= M_PI) {
        return "theta must lie between 0 and pi";
    }
    (void)fputs("r,theta,rho,pressure,b_comoving,omega,r_cusp,r_centre\n", out);
    for (int i = 0; i < (int)values[POINTS]; i++) {
        const double r =
            torus.r_inner + (torus.r_outer - torus.r_inner) * i / fmax(values[POINTS] - 1, 1);
        const ref_magnetic_torus_state at = ref_magnetic_torus_at(&torus, r, values[THETA]);
        ref_print_row(out, 8,
                      (const double[]){r, values[THETA], at.rho, at.pressure, at.b, at.omega,
                                       torus.r_cusp, torus.r_centre});
    }
    return NULL;
}

const ref_solution ref_magnetic_torus_solution = {
    .name = "magnetic_torus",
    .summary = "Komissarov's torus with a toroidal field, against Boyer-Lindquist radius",
    .arguments = arguments,
    .print = print,
};
