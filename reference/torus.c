#include "reference/torus.h"

#include <gsl/gsl_math.h>

#include "reference/calculus.h"
#include "reference/reference.h"

/* Of the prograde circular geodesic, times the denominator that vanishes on the photon orbit. */
static double geodesic_numerator(double a, double r) {
    return (r * sqrt(r) + a) * (r * r - 2 * a * sqrt(r) + a * a);
}

static double geodesic_denominator(double a, double r) {
    return r * sqrt(r) * (r * sqrt(r) - 3 * sqrt(r) + 2 * a);
}

static double geodesic_mismatch(double r, void *context) {
    const ref_torus *torus = context;
    const double a = torus->config.spin;
    return geodesic_numerator(a, r) - torus->l * geodesic_denominator(a, r);
}

ref_torus_state ref_torus_at(const ref_torus *torus, double r, double theta) {
    const double a = torus->config.spin;
    const double sine = sin(theta);
    const double delta = r * r - 2 * r + a * a;
    const double sigma = r * r + gsl_pow_2(a * cos(theta));
    const double big_a = gsl_pow_2(r * r + a * a) - delta * gsl_pow_2(a * sine);
    const double x = sqrt(1 + delta * gsl_pow_2(2 * torus->l * sigma / (big_a * sine)));
    const double dragging = 2 * a * r / big_a;
    const double speed = sqrt((x - 1) / (x + 1)); /* seen from zero angular momentum */
    ref_torus_state state = {.log_enthalpy = log((1 + x) * big_a / (sigma * delta)) / 2 - x / 2 -
                                             dragging * torus->l - torus->offset,
                             .omega = dragging + speed * sigma * sqrt(delta) / (big_a * sine)};
    if (state.log_enthalpy > 0 && r > torus->r_cusp) {
        const double n = 1 / (torus->config.gamma - 1);
        const double temperature = expm1(state.log_enthalpy) / (n + 1);
        state.rho = pow(temperature / torus->config.kappa, n);
        state.pressure = state.rho * temperature;
    }
    return state;
}

static double on_equator(double r, void *torus) {
    return ref_torus_at(torus, r, M_PI_2).log_enthalpy;
}

bool ref_torus_init(ref_torus *torus, ref_torus_config config) {
    const double a = config.spin;
    const double peak = config.r_peak;
    if (!(fabs(a) < 1 && config.gamma > 1 && config.r_in < peak &&
          geodesic_denominator(a, peak) > 0)) {
        return false;
    }
    *torus = (ref_torus){config, .l = geodesic_numerator(a, peak) / geodesic_denominator(a, peak)};
    torus->offset = on_equator(config.r_in, torus);
    torus->r_cusp = ref_bracketed_root((gsl_function){geodesic_mismatch, torus},
                                       1 + sqrt(1 - a * a), peak * (1 - 1e-6));
    torus->r_inner =
        config.r_in >= torus->r_cusp
            ? config.r_in
            : ref_bracketed_root((gsl_function){on_equator, torus}, torus->r_cusp, peak);
    torus->r_outer = ref_next_root((gsl_function){on_equator, torus}, peak, 1.05);
    return on_equator(peak, torus) > 0 && isfinite(torus->r_inner + torus->r_outer);
}

enum { SPIN, R_IN, R_PEAK, KAPPA, GAMMA, THETA, POINTS };

static const char *print(const double *values, FILE *out) {
    ref_torus torus;
    if (!ref_torus_init(&torus, (ref_torus_config){values[SPIN], values[R_IN], values[R_PEAK],
                                                   values[KAPPA], values[GAMMA]})) {
        return "these values give no closed torus";
    }
    if (values[THETA] >= M_PI) {
        return "theta must lie between 0 and pi";
    }
    (void)fputs("r,theta,rho,pressure,log_enthalpy,omega,l,r_cusp\n", out);
    for (int i = 0; i < (int)values[POINTS]; i++) {
        const double r =
            torus.r_inner + (torus.r_outer - torus.r_inner) * i / fmax(values[POINTS] - 1, 1);
        const ref_torus_state at = ref_torus_at(&torus, r, values[THETA]);
        ref_print_row(out, 8,
                      (const double[]){r, values[THETA], at.rho, at.pressure, at.log_enthalpy,
                                       at.omega, torus.l, torus.r_cusp});
    }
    return NULL;
}

const ref_solution ref_torus_solution = {
    "torus", "a Fishbone-Moncrief torus against Boyer-Lindquist radius",
    (const ref_argument[]){{"spin", 0, REF_REAL, "of the hole, whose mass is 1"},
                           {"r_in", 6, REF_POSITIVE, "a radius with the surface's potential"},
                           {"r_peak", 12, REF_POSITIVE, "radius of the pressure maximum"},
                           {"kappa", 1e-3, REF_POSITIVE, "P / rho^gamma"},
                           {"gamma", 4.0 / 3, REF_POSITIVE, "adiabatic index"},
                           {"theta", M_PI_2, REF_POSITIVE, "polar angle of the cut"},
                           {"points", 200, REF_COUNT, "rows, between the torus's edges"},
                           {NULL, 0, REF_REAL, NULL}},
    print};
