/* The radiation code alone: a cone of gas that depends on r / t, against a direct sum over it. The
 * gas swirls and moves transverse, part of it is the source's own, and dark gas lies behind it. */
#include <math.h>
#include <stdlib.h>

#include "base/units.h"
#include "reference/gas.h"
#include "reference/shell.h"
#include "verify/norms.h"
#include "verify/staging.h"

enum { BANDS = 3, ANGLES = 3, DARK_CELLS = 3, SHELL_CELLS = 12, TRACKS = 12 };

typedef struct {
    const char *name;
    double inner, outer; /* r / t */
    double cone;
    double density, theta; /* at the outer edge, in protons per cm^3, and P / rho */
    double u_r, u_theta, u_phi, tracer;
    double medium_theta;
    ref_emission emission;
    bool counter_jet;
    double time; /* the observer's, at the lower edge of the bin that is compared */
    double angles[ANGLES];
    /* One in each segment of the spectrum, where the flux goes as time^slope. */
    double frequencies[BANDS], slopes[BANDS];
    double tolerance; /* of the flux */
    int around;       /* mesh.n_phi; in 3D its swirl turns the beam */
} cone;

/* clang-format off */
static const cone cones[] = {
    {"W = 2, slow cooling", 0.8, 0.9, 0.6, 10, 0.5, 2, 0.6, 0.5, 0.3, 1e-9,
     {0.1, 1e-4, 2.2, 1, 3e27, 1, 0}, true, 1e6, {0, 0.5, 1.4}, {1e5, 1e13, 1e24}, {3, 3, 2},
     0.007, 1},
    {"W = 45, fast cooling", 0.9997, 0.9998, 0.15, 1e3, 10, 45, 0.7, 0, 0, 1e-9,
     {0.5, 0.3, 2.5, 0.1, 1e28, 0, 0}, false, 1e4, {0, 0.18, 0.3}, {1e5, 1e16, 1e22},
     {11.0 / 3, 2, 2}, 0.009, 1},
    {"deep Newtonian", 0.04, 0.05, 1, 4, 5e-4, 0.045, 0, 0, 0.85, 4e-5,
     {0.1, 0.01, 2.8, 0.5, 1e26, 0.2, 0}, false, 1e8, {0, 1, 2.5}, {1e2, 1e9, 1e21}, {3, 3, 2},
     0.003, 1},
    {"W = 2, swirling in 3D", 0.8, 0.9, 0.6, 10, 0.5, 2, 0.6, 0.5, 0, 1e-9,
     {0.1, 1e-4, 2.2, 1, 3e27, 0, 0}, false, 1e6, {0, 0.5, 1.4}, {1e5, 1e13, 1e24}, {3, 3, 2},
     0.007, 8},
    {"p = 2, cut off", 0.8, 0.9, 0.6, 10, 0.5, 2, 0, 0, 0, 1e-9,
     {0.1, 1e-4, 2, 1, 3e27, 0, 1e9}, false, 1e6, {0, 0.5, 1.4}, {1e3, 1e13, 1e22}, {3, 3, 2},
     0.007, 1},
    {"p = 1.6, deep Newtonian", 0.04, 0.05, 1, 4, 5e-4, 0.045, 0, 0, 0, 4e-5,
     {0.1, 0.01, 1.6, 0.5, 1e26, 0, 1e4}, false, 1e8, {0, 1, 2.5}, {1e2, 1e7, 5e11}, {3, 3, 3},
     0.003, 1},
};
/* clang-format on */

static double density_at(const cone *of, double xi) {
    return of->density * (0.5 + 0.5 * (xi - of->inner) / (of->outer - of->inner));
}

static double face(const void *context, double time, int index) {
    const cone *of = context;
    return time * (of->inner + (of->outer - of->inner) * (index - DARK_CELLS) / SHELL_CELLS);
}

/* Each dark cell fails one condition for shining, and would otherwise be bright. */
static tj_prim gas(const void *context, double time, tj_point at) {
    const cone *of = context;
    const double rho = density_at(of, at.r / time) / TJ_UNIT_NUMBER_DENSITY;
    const double medium = 1 / TJ_UNIT_NUMBER_DENSITY;
    if (at.r > of->outer * time || at.theta > of->cone) {
        return (tj_prim){.rho = medium, .pressure = of->medium_theta * medium};
    }
    tj_prim cell = {.rho = rho,
                    .u = {of->u_r, of->u_theta, of->u_phi},
                    .pressure = of->theta * rho,
                    .tracer = of->tracer};
    if (at.r < face(of, time, 1)) {
        cell.u[TJ_R] = cell.u[TJ_THETA] = cell.u[TJ_PHI] = sqrt(0.3 * of->medium_theta);
    } else if (at.r < face(of, time, 2)) {
        cell.rho = cell.pressure / (9 * of->medium_theta);
    } else if (at.r < face(of, time, 3)) {
        cell = (tj_prim){
            .rho = 10 * rho, .u = {of->u_r}, .pressure = 10 * cell.pressure, .tracer = 0.91};
    }
    return cell;
}

typedef struct {
    const cone *of;
    double side; /* 1 for the jet, -1 for its mirror image */
} lobe;

static ref_shell_gas exact_gas(const void *context, double xi) {
    const lobe *half = context;
    const cone *of = half->of;
    const double heat = ref_gas_enthalpy((ref_gas){.kind = REF_GAS_RC}, of->theta) - 1 - of->theta;
    const double density = density_at(of, xi);
    return (ref_shell_gas){density, density * heat, of->u_r, half->side * of->u_theta, of->u_phi};
}

/* The mean of time^slope over a bin, a tenth of a decade wide, for time 1 at its centre. */
static double bin_mean(double slope) {
    const double half = 0.05 * log(10);
    return sinh((slope + 1) * half) / ((slope + 1) * sinh(half));
}

static ref_image exact_image(const cone *of, int angle, int band) {
    const double time = of->time * pow(10, 0.05);
    const double slope = of->slopes[band];
    double flux = 0;
    double moment = 0;
    for (int side = 0; side < (of->counter_jet ? 2 : 1); side++) {
        const lobe half = {of, side == 0 ? 1 : -1};
        const double lower = side == 0 ? 0 : TJ_PI - of->cone;
        const ref_shell shell = {of->inner, of->outer, lower,         lower + of->cone,
                                 exact_gas, &half,     of->around > 1};
        const ref_image image =
            ref_shell_image(&shell, &of->emission, of->angles[angle], of->frequencies[band], time);
        flux += image.flux * bin_mean(slope);
        moment += image.flux * image.centroid * bin_mean(slope + 1);
    }
    return (ref_image){(1 - of->tracer) * flux, moment / flux};
}

static const char *list(tj_trial *trial, const char *key, const double values[3]) {
    return tj_trial_text(trial, "radiation.%s=%g,%g,%g", key, values[0], values[1], values[2]);
}

/* The bins begin a decade before the one that is compared. */
static const tj_curves *watch(tj_trial *trial, const cone *of, const tj_staged_flow *flow) {
    const ref_emission *emission = &of->emission;
    const char *const overrides[] = {
        tj_trial_text(trial, "mesh.n_theta=%d", TRACKS),
        tj_trial_text(trial, "mesh.theta_max=%.17g", 1.5 * of->cone),
        "mesh.axis_focus=1",
        tj_trial_text(trial, "mesh.n_phi=%d", of->around),
        "radiation.phi_obs=2",
        "radiation.model=simple",
        list(trial, "theta_obs", of->angles),
        list(trial, "frequencies", of->frequencies),
        tj_trial_text(trial, "radiation.epsilon_e=%g", emission->epsilon_e),
        tj_trial_text(trial, "radiation.epsilon_b=%g", emission->epsilon_b),
        tj_trial_text(trial, "radiation.p=%g", emission->p),
        tj_trial_text(trial, "radiation.gamma_max=%g",
                      emission->gamma_max > 0 ? emission->gamma_max : HUGE_VAL),
        tj_trial_text(trial, "radiation.xi=%g", emission->xi),
        tj_trial_text(trial, "radiation.distance=%g cm", emission->distance),
        tj_trial_text(trial, "radiation.redshift=%g", emission->redshift),
        tj_trial_text(trial, "radiation.time_min=%g s", 0.1 * of->time),
        tj_trial_text(trial, "radiation.time_max=%g s", 10 * of->time),
        of->counter_jet ? NULL : "radiation.counter_jet=false",
        NULL};
    return tj_trial_stage(trial, flow, overrides);
}

enum { COMPARED = 10 };

static void check_images(tj_trial *trial, const cone *of, const tj_curves *curves) {
    double centroid_error = 0;
    for (int angle = 0; angle < ANGLES; angle++) {
        double flux_error = 0;
        for (int band = 0; band < BANDS; band++) {
            const tj_light light = tj_curves_light(curves, angle, band, COMPARED);
            const ref_image exact = exact_image(of, angle, band);
            flux_error =
                tj_worst(flux_error,
                         light.covered ? tj_relative_error(light.flux, exact.flux) : (double)NAN);
            if (angle > 0) {
                centroid_error =
                    tj_worst(centroid_error, tj_relative_error(light.centroid, exact.centroid));
            }
        }
        tj_check_at_most(trial, flux_error, of->tolerance, "%s: flux at theta_obs = %g", of->name,
                         of->angles[angle]);
    }
    tj_check_at_most(trial, centroid_error, 0.015, "%s: centroid", of->name);
    tj_check_at_most(
        trial,
        tj_relative_error(tj_curves_light(curves, 0, 0, COMPARED).time, of->time * pow(10, 0.05)),
        1e-9, "%s: the bin's time", of->name);
}

/* The side that swirls towards the observer is the brighter, and that is the side of smaller phi.
 */
static void check_swirl(tj_trial *trial, const cone *of) {
    const tj_radiation_config config = tj_trial_radiation(trial);
    const tj_emitter_history *history = tj_trial_emitter_history(trial);
    tj_image image = {.light = {.time = of->time, .frequency = of->frequencies[1]}, .pixels = 4};
    tj_error error = {0};
    if (history != NULL &&
        tj_observe_image(history, &config, of->angles[2], &image, &error) != TJ_OK) {
        tj_trial_fail(trial, "%s", error.text);
    }
    tj_check_at_least(trial, -image.centroid_across / image.size_across, 0.1,
                      "%s: the image's shift to the approaching side, over its size", of->name);
    free(image.intensity);
}

static void run(tj_trial *trial, tj_tier tier) {
    (void)tier;
    for (const cone *of = cones; of < cones + sizeof cones / sizeof *cones; of++) {
        /* It ends when the light of its front is due in the middle of the next bin. */
        const double seen = of->time / TJ_UNIT_TIME / (1 + of->emission.redshift);
        const tj_staged_flow flow = {.cells = DARK_CELLS + SHELL_CELLS + 1,
                                     .face = face,
                                     .gas = gas,
                                     .context = of,
                                     .start = 0.1 * seen,
                                     .end = seen * pow(10, 0.15) / (1 - of->outer)};
        const tj_curves *curves = watch(trial, of, &flow);
        if (curves == NULL) {
            return;
        }
        check_images(trial, of, curves);
        if (of->around > 1) {
            check_swirl(trial, of);
        }
        tj_check_at_most(trial, tj_curves_light(curves, 0, 0, COMPARED + 1).covered, 0,
                         "%s: covered bins that light is still to reach", of->name);
    }
}

const tj_case tj_light_case = {
    .name = "light",
    .summary = "the flux and centroid of cones of known gas, against direct sums over them",
    .cost = {1.5},
    .run = run,
};
