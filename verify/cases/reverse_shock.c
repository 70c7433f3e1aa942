/* The light of a cold shell's reverse shock, against transfer through the exact Riemann solution.
 */
#include <math.h>
#include <string.h>

#include "base/units.h"
#include "reference/collision.h"
#include "verify/figure.h"
#include "verify/scratch.h"

enum { ROWS = 8, COLUMNS = 5, TIMES = 2, POINTS = 16 };

/* The shell meets its medium at r = c t, and the run lasts for so small a part of that time that
 * the flow stays planar. */
static const double start = 1e6; /* seconds */
static const double duration = 0.03;
static const double shell_depth = 0.05;

/* Densities are in protons per cm^3. */
static const double adiabatic_index = 4.0 / 3;
static const ref_gas shell = {100, 1e-7, 0.95, 0};
static const ref_gas medium = {200, 2e-7, 0, 0};

/* Over the time for which the forward shock's light is seen. */
static const double seen_at[TIMES] = {0.4, 0.8};

/* The frequencies of a spectrum are a decade apart, and the second time's lie between the first's.
 */
static const double lowest_frequency = 1e7;

static const tj_microphysics dark = {1e-10, 1e-20, 2.5, 1, INFINITY};

static const struct {
    const char *name;
    tj_microphysics physics;
} regimes[] = {{"slow", {0.3, 0.01, 2.8, 0.1, INFINITY}},
               {"fast", {0.5, 0.5, 2.3, 1e-4, INFINITY}}};

/* The shell is a piece of a steady wind, so the shock meets the same density throughout. */
static bool collide(tj_trial *trial) {
    const double radius = start / TJ_UNIT_TIME;
    double rows[ROWS][COLUMNS];
    for (int i = 0; i < ROWS; i++) {
        const double r = 1 - shell_depth * (1 - i / (ROWS - 1.0));
        const double unit = 1 / (r * r * TJ_UNIT_NUMBER_DENSITY);
        const double row[COLUMNS] = {r * radius, shell.rho * unit, shell.pressure * unit, shell.v,
                                     1};
        memcpy(rows[i], row, sizeof row);
    }
    const char *path =
        tj_trial_table(trial, "shell.csv", "r,rho,pressure,v_r,tracer", ROWS, rows[0]);
    return path != NULL &&
           tj_trial_run(trial, "table", NULL, NULL,
                        "problem.file=%s problem.ambient_rho=%.17g problem.ambient_pressure=%.17g "
                        "hydro.eos=ideal hydro.gamma=%.17g mesh.n_theta=1 mesh.n_r=600 "
                        "mesh.r_max=%.17g time.start=%.17g time.end=%.17g "
                        "radiation.frequencies=1e14 radiation.sample_interval=0.001",
                        path, medium.rho / TJ_UNIT_NUMBER_DENSITY,
                        medium.pressure / TJ_UNIT_NUMBER_DENSITY, adiabatic_index, 1.3 * radius,
                        radius, (1 + duration) * radius);
}

typedef struct {
    double time;
    double frequency[POINTS], flux[POINTS];
} spectrum;

/* A flux that is not covered is NaN, and fails. */
static spectrum observe(tj_trial *trial, const tj_radiation_config *config,
                        const ref_collision *exact, int when) {
    spectrum s = {.time = seen_at[when] * (1 - exact->flow.right.head) * duration * start};
    tj_light light[POINTS];
    for (int k = 0; k < POINTS; k++) {
        s.frequency[k] = lowest_frequency * pow(10, k + (double)when / TIMES);
        light[k] = (tj_light){.time = s.time, .frequency = s.frequency[k]};
    }
    tj_error error = {0};
    const bool seen =
        tj_observe(tj_trial_emitter_history(trial), config, 0, POINTS, light, &error) == TJ_OK;
    for (int k = 0; k < POINTS; k++) {
        s.flux[k] = seen && light[k].covered ? light[k].flux : (double)NAN;
    }
    return s;
}

static void check_spectra(tj_trial *trial, const tj_radiation_config *config,
                          const ref_collision *exact, const ref_kernel *kernel, const char *name) {
    tj_figure *figure = tj_figure_plot(
        trial, (tj_axes){name, tj_trial_text(trial, "The reverse shock in %s cooling", name),
                         "frequency [Hz]", "flux [mJy]", .log_x = true, .log_y = true});
    double worst = 0;
    for (int when = 0; when < TIMES; when++) {
        const spectrum s = observe(trial, config, exact, when);
        double flux[POINTS];
        for (int k = 0; k < POINTS; k++) {
            flux[k] = ref_collision_flux(exact, kernel, s.frequency[k], s.time);
            worst = tj_worst(worst, tj_relative_error(s.flux[k], flux[k]));
        }
        tj_figure_series(figure, TJ_DRAW_POINTS, tj_trial_text(trial, "after %.0f s", s.time),
                         POINTS, s.frequency, s.flux);
        tj_figure_series(figure, TJ_DRAW_EXACT, when == 0 ? "exact" : "", POINTS, s.frequency,
                         flux);
    }
    tj_check_at_most(trial, worst, 0.1, "error of the flux, %s cooling", name);
}

static void check_dark(tj_trial *trial, const tj_radiation_config *config,
                       const ref_collision *exact, const ref_kernel *kernel) {
    const spectrum s = observe(trial, config, exact, 0);
    double most = 0;
    for (int k = 0; k < POINTS; k++) {
        most =
            tj_worst(most, s.flux[k] / ref_collision_flux(exact, kernel, s.frequency[k], s.time));
    }
    tj_check_at_most(trial, most, 1e-3, "share of that light which is seen by default");
}

static void run(tj_trial *trial, tj_tier tier) {
    (void)tier;
    ref_kernel kernel;
    ref_collision exact = {.radius = start * TJ_CGS_LIGHT_SPEED, .time = start};
    if (!ref_kernel_tabulate(&kernel) ||
        !ref_riemann_solve(&exact.flow, adiabatic_index, shell, medium)) {
        tj_trial_fail(trial, "no exact solution");
        return;
    }
    const tj_curves *curves = collide(trial) ? tj_trial_light(trial) : NULL;
    if (curves == NULL) {
        return;
    }
    tj_radiation_config config = curves->config;
    config.physics[TJ_FORWARD] = dark;
    config.reverse_shock = true;
    for (size_t i = 0; i < sizeof regimes / sizeof regimes[0]; i++) {
        const tj_microphysics physics = config.physics[TJ_REVERSE] = regimes[i].physics;
        exact.emission =
            (ref_emission){physics.epsilon_e, physics.epsilon_b, physics.p, physics.xi, 1e28, 0, 0};
        check_spectra(trial, &config, &exact, &kernel, regimes[i].name);
    }
    config.reverse_shock = curves->config.reverse_shock;
    check_dark(trial, &config, &exact, &kernel);
}

const tj_case tj_reverse_shock_case = {
    .name = "reverse_shock",
    .summary = "the light of a cold shell's reverse shock, against the exact Riemann solution",
    .cost = {1},
    .run = run,
};
