#include "verify/reverse_light.h"

#include <math.h>
#include <string.h>

#include "base/units.h"
#include "verify/figure.h"
#include "verify/scratch.h"

enum { ROWS = 8, COLUMNS = 6, POINTS = 16 };

/* The shell meets its medium at r = c t, and the run lasts for so small a part of that time that
 * the flow stays planar. */
static const double start = 1e6; /* seconds */
static const double duration = 0.03;
static const double shell_depth = 0.05;

/* The frequencies of a spectrum are a decade apart, and the second time's lie between the first's.
 */
static const double lowest_frequency = 1e7;

static const tj_microphysics dark = {1e-10, 1e-20, 2.5, 1, INFINITY};

/* The shell is a piece of a steady wind, so the shock meets the same density throughout. */
static bool collide(tj_trial *trial, ref_gas shell, double field, ref_gas medium, int cells,
                    double reach) {
    const int columns = field != 0 ? COLUMNS : COLUMNS - 1;
    const double radius = start / TJ_UNIT_TIME;
    double rows[ROWS * COLUMNS];
    for (int i = 0; i < ROWS; i++) {
        const double r = 1 - shell_depth * (1 - i / (ROWS - 1.0));
        const double unit = 1 / (r * r * TJ_UNIT_NUMBER_DENSITY);
        const double row[COLUMNS] = {r * radius, shell.rho * unit,  shell.pressure * unit, shell.v,
                                     1,          field * sqrt(unit)};
        memcpy(rows + (ptrdiff_t)i * columns, row, (size_t)columns * sizeof *row);
    }
    const char *path = tj_trial_table(
        trial, "shell.csv",
        field != 0 ? "r,rho,pressure,v_r,tracer,b_phi" : "r,rho,pressure,v_r,tracer", ROWS, rows);
    return path != NULL &&
           tj_trial_run(trial, "table", NULL, NULL,
                        "problem.file=%s problem.ambient_rho=%.17g problem.ambient_pressure=%.17g "
                        "hydro.eos=ideal hydro.gamma=%.17g mesh.n_theta=1 mesh.n_r=%d "
                        "mesh.r_max=%.17g time.start=%.17g time.end=%.17g "
                        "radiation.frequencies=1e14 radiation.sample_interval=0.001 %s",
                        path, medium.rho / TJ_UNIT_NUMBER_DENSITY,
                        medium.pressure / TJ_UNIT_NUMBER_DENSITY, TJ_COLLISION_GAMMA, cells,
                        reach * radius, radius, (1 + duration) * radius,
                        field != 0 ? "hydro.field=toroidal boundary.inner=dirichlet" : "");
}

bool tj_collision_run(tj_trial *trial, tj_collision *collision, double field, int cells,
                      double reach) {
    const ref_riemann *flow = &collision->exact.flow;
    collision->exact.radius = start * TJ_CGS_LIGHT_SPEED;
    collision->exact.time = start;
    if (!ref_kernel_tabulate(&collision->kernel)) {
        tj_trial_fail(trial, "no exact solution");
        return false;
    }
    const tj_curves *curves =
        collide(trial, flow->left.ahead, field, flow->right.ahead, cells, reach)
            ? tj_trial_light(trial)
            : NULL;
    if (curves != NULL) {
        collision->config = curves->config;
    }
    return curves != NULL;
}

void tj_collision_light(tj_collision *collision, tj_microphysics physics) {
    collision->config.physics[TJ_FORWARD] = dark;
    collision->config.physics[TJ_REVERSE] = physics;
    collision->config.reverse_shock = true;
    collision->exact.emission =
        (ref_emission){physics.epsilon_e, physics.epsilon_b, physics.p, physics.xi, 1e28, 0, 0};
}

typedef struct {
    double time;
    double frequency[POINTS], flux[POINTS];
} spectrum;

/* A flux that is not covered is NaN, and fails. */
static spectrum observe(tj_trial *trial, const tj_collision *collision, int when) {
    spectrum s = {.time = collision->seen_at[when] * (1 - collision->exact.flow.right.head) *
                          duration * start};
    tj_light light[POINTS];
    for (int k = 0; k < POINTS; k++) {
        s.frequency[k] = lowest_frequency * pow(10, k + (double)when / TJ_COLLISION_TIMES);
        light[k] = (tj_light){.time = s.time, .frequency = s.frequency[k]};
    }
    tj_error error = {0};
    const bool seen = tj_observe(tj_trial_emitter_history(trial), &collision->config, 0, POINTS,
                                 light, &error) == TJ_OK;
    for (int k = 0; k < POINTS; k++) {
        s.flux[k] = seen && light[k].covered ? light[k].flux : (double)NAN;
    }
    return s;
}

double tj_collision_error(tj_trial *trial, const tj_collision *collision, const char *figure,
                          const char *title) {
    const ref_collision *exact = &collision->exact;
    tj_figure *plot = tj_figure_plot(trial, (tj_axes){figure, title, "frequency [Hz]", "flux [mJy]",
                                                      .log_x = true, .log_y = true});
    double worst = 0;
    for (int when = 0; when < TJ_COLLISION_TIMES; when++) {
        const spectrum s = observe(trial, collision, when);
        double flux[POINTS];
        for (int k = 0; k < POINTS; k++) {
            flux[k] = ref_collision_flux(exact, &collision->kernel, s.frequency[k], s.time);
            worst = tj_worst(worst, tj_relative_error(s.flux[k], flux[k]));
        }
        tj_figure_series(plot, TJ_DRAW_POINTS, tj_trial_text(trial, "after %.0f s", s.time), POINTS,
                         s.frequency, s.flux);
        tj_figure_series(plot, TJ_DRAW_EXACT, when == 0 ? "exact" : "", POINTS, s.frequency, flux);
    }
    return worst;
}

double tj_collision_share(tj_trial *trial, const tj_collision *collision) {
    const ref_collision *exact = &collision->exact;
    const spectrum s = observe(trial, collision, 0);
    double most = 0;
    for (int k = 0; k < POINTS; k++) {
        most = tj_worst(most, s.flux[k] / ref_collision_flux(exact, &collision->kernel,
                                                             s.frequency[k], s.time));
    }
    return most;
}
