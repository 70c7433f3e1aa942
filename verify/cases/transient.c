/* A radio transient. A shell at W = 1.05 drives the medium as a piston does, while its light is
 * self-absorbed. It ends as Sedov's wave, with its electrons in the deep Newtonian regime. */
#include <math.h>

#include "base/units.h"
#include "reference/piston.h"
#include "reference/sedov.h"
#include "reference/sphere.h"
#include "verify/media.h"
#include "verify/norms.h"

enum { NODES = 65, BANDS = 3 };

static const double lorentz = 1.05;
static const double density = 1e4;
static const double year = 365.25 * TJ_CGS_DAY;
static const ref_emission emission = {0.1, 1e-4, 2.5, 1, 1e28, 0, .gamma_max = 0};

#define SOURCE                                                                                     \
    TJ_ONE_TRACK "problem.lorentz=1.05 problem.energy_iso=1e52 erg problem.n_ambient=1e4 "         \
                 "problem.start=coasting radiation.epsilon_b=1e-4 "

/* Self-similar gas between `inner` and the shock, as shares of its radius R = scale t^power. The
 * density goes as R^-slope, and the speed as R / t. Times are lengths, in cm. */
typedef struct {
    double scale, power, slope, inner;
    ref_shell_gas node[NODES]; /* at R = t = 1, with v for u_r */
} similar_flow;

static ref_shell_gas similar_gas(const void *context, double time, double r) {
    const similar_flow *flow = context;
    const double radius = flow->scale * pow(time, flow->power);
    const double place = (r / radius - flow->inner) / (1 - flow->inner) * NODES;
    if (place < 0 || place >= NODES) {
        return (ref_shell_gas){0};
    }
    const ref_shell_gas gas = flow->node[(int)place];
    const double thinning = pow(radius, -flow->slope);
    const double v = gas.u_r * radius / time;
    return (ref_shell_gas){gas.density * thinning, gas.heat * thinning * tj_square(radius / time),
                           .u_r = v / sqrt(1 - v * v)};
}

static ref_sphere sphere_at(const similar_flow *flow, double seconds) {
    double reach = 0;
    for (int k = 0; k < 20; k++) {
        reach = flow->scale * pow(TJ_CGS_LIGHT_SPEED * seconds + reach, flow->power);
    }
    return (ref_sphere){similar_gas, flow, reach};
}

/* The heat of the RC gas is 3 P (1 + 3 P / rho) / (2 + 3 P / rho). */
static similar_flow piston_flow(const ref_piston *piston) {
    const double shock = piston->shock_speed;
    similar_flow flow = {shock, 1, 0, .inner = piston->speed / shock};
    for (int k = 0; k < NODES; k++) {
        const ref_piston_gas gas =
            ref_piston_at(piston, piston->speed + (shock - piston->speed) * (k + 0.5) / NODES);
        const double warmth = 3 * gas.pressure / gas.rho;
        const double heat = gas.rho * warmth * (1 + warmth) / (2 + warmth);
        flow.node[k] = (ref_shell_gas){density * gas.rho, density * heat / tj_square(shock),
                                       .u_r = gas.v / shock};
    }
    return flow;
}

static similar_flow sedov_flow(const ref_sedov *sedov) {
    const double k = sedov->explosion.slope;
    const double radius = ref_sedov_radius(sedov, 1);
    similar_flow flow = {radius, 2 / (5 - k), k, .inner = 0.3};
    for (int i = 0; i < NODES; i++) {
        const ref_sedov_gas gas = ref_sedov_at(sedov, 1, radius * (0.3 + 0.7 * (i + 0.5) / NODES));
        flow.node[i] =
            (ref_shell_gas){gas.rho * pow(radius, k), 1.5 * gas.pressure * pow(radius, k - 2),
                            .u_r = gas.v / radius};
    }
    return flow;
}

/* The first row from that time on. Its flux is NaN unless it is covered. */
static tj_light light_from(const tj_curves *curves, int band, double seconds) {
    tj_light light = {0};
    for (int bin = 0; bin < curves->bins && light.time < seconds; bin++) {
        light = tj_curves_light(curves, 0, band, bin);
    }
    light.flux = light.covered ? light.flux : (double)NAN;
    return light;
}

static void check_radio_peak(tj_trial *trial, const tj_curves *curves) {
    const char *const names[BANDS] = {"below", "at", "above"};
    const double frequencies[BANDS] = {1e9, 4e9, 3e10};
    ref_kernel kernel;
    ref_electrons electrons;
    ref_piston piston;
    if (!ref_kernel_tabulate(&kernel) || !ref_electrons_prepare(&electrons, &kernel, emission) ||
        !ref_piston_solve(sqrt(1 - 1 / (lorentz * lorentz)), &piston)) {
        tj_trial_fail(trial, "no exact solution");
        return;
    }
    const similar_flow flow = piston_flow(&piston);
    for (int band = 0; band < BANDS; band++) {
        const tj_light light = light_from(curves, band, 1e6);
        const ref_sphere sphere = sphere_at(&flow, light.time);
        const double exact = ref_sphere_flux(&sphere, &electrons, frequencies[band], light.time);
        tj_record_value(trial, exact, "exact flux %s the peak, in mJy", names[band]);
        tj_check_margin(tj_check_at_most(trial, tj_relative_error(light.flux, exact), 0.1,
                                         "flux %s the self-absorbed peak, against a piston",
                                         names[band]),
                        0.5);
    }
}

/* Sedov's radius and heat give F ~ R^3 e^((p + 5) / 4), once the electrons' number follows e. */
static void check_uniform(tj_trial *trial) {
    tj_shock_path path = {0};
    const bool ran = tj_trial_run(trial, "afterglow", tj_shock_path_follow, &path,
                                  SOURCE "problem.shell_load=1e-7 "
                                         "radiation.frequencies=1e9,4e9,3e10 time.end=400 yr "
                                         "radiation.time_max=400 yr");
    const tj_curves *curves = ran ? tj_trial_light(trial) : NULL;
    if (curves == NULL) {
        return;
    }
    check_radio_peak(trial, curves);
    const ref_explosion explosion = tj_explosion_in(1e52, density, 0);
    tj_check_margin(tj_check_at_most(trial, tj_shock_path_slow_error(&path, explosion), 0.02,
                                     "the shell's last radius, against Sedov"),
                    1);
    const tj_light early = light_from(curves, 0, 30 * year);
    const tj_light late = light_from(curves, 0, 250 * year);
    const double slope = log(late.flux / early.flux) / log(late.time / early.time);
    tj_check_margin(tj_check_at_most(trial, fabs(slope + 0.3 * (emission.p + 1)), 0.05,
                                     "error of the deep Newtonian slope in time"),
                    1);
}

static void check_remnant(tj_trial *trial) {
    const double slope = 1;
    const double proton = TJ_CGS_PROTON_MASS * tj_square(TJ_CGS_LIGHT_SPEED);
    const bool ran = tj_trial_run(trial, "afterglow", NULL, NULL,
                                  SOURCE "problem.medium_slope=%g radiation.model=simple "
                                         "radiation.frequencies=1e9 time.end=100 yr",
                                  slope);
    const tj_curves *curves = ran ? tj_trial_light(trial) : NULL;
    ref_sedov sedov;
    if (curves == NULL ||
        !ref_sedov_solve(&sedov, (ref_explosion){1e52 / proton, density * 1e17, slope}, 5.0 / 3)) {
        tj_trial_fail(trial, "nothing to compare");
        return;
    }
    const similar_flow flow = sedov_flow(&sedov);
    const double years[] = {15, 50};
    for (size_t k = 0; k < sizeof years / sizeof *years; k++) {
        const tj_light light = light_from(curves, 0, years[k] * year);
        const ref_sphere sphere = sphere_at(&flow, light.time);
        const double exact = ref_sphere_simple_flux(&sphere, &emission, 1e9, light.time);
        tj_check_margin(tj_check_at_most(trial, tj_relative_error(light.flux, exact), 0.1,
                                         "k = 1: flux at %g yr, against Sedov", years[k]),
                        0.5);
    }
}

static void run(tj_trial *trial, tj_tier tier) {
    (void)tier;
    check_uniform(trial);
    check_remnant(trial);
}

const tj_case tj_transient_case = {
    .name = "transient",
    .summary = "a shell at W = 1.05 and its radio light, against a piston and Sedov",
    .cost = {0.4},
    .run = run,
    .part = &tj_media_part,
};
