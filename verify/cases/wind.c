/* Inflow from a table: a hot wind enters thin gas at rest, sweeps it out of the domain, and must
 * settle on the exact steady solution, on a fixed and on a moving mesh. */
#include <math.h>
#include <stdio.h>

#include "io/file.h"
#include "reference/wind.h"
#include "verify/figure.h"
#include "verify/scratch.h"

enum { LEVELS = 3 };

static const ref_wind wind = {.gamma = 4.0 / 3, .r_base = 1, .base = {1, 2, 2.4}};

/* That base, where v = 12 / 13, as a user would hand it over. */
static const char wind_base[] = "t, theta [deg], rho, pressure, v_r\n"
                                "0, 0, 1, 2, 0.9230769230769231\n"
                                "0, 90, 1, 2, 0.9230769230769231\n"
                                "100, 0, 1, 2, 0.9230769230769231\n"
                                "100, 90, 1, 2, 0.9230769230769231\n";
static const char thin_gas[] = "r, rho, pressure\n1, 1e-4, 1e-6\n10, 1e-4, 1e-6\n";

typedef struct {
    tj_figure *profile; /* receives the run's profile, unless NULL */
    const char *label;
    bool draw_exact;
    double rho_error, u_error;
} measurement;

static ref_wind_state exact_at(const tj_probe *cell) {
    ref_wind_state gas;
    return ref_wind_at(&wind, cell->r, &gas) ? gas : (ref_wind_state){NAN, NAN, NAN};
}

static double exact_density(const void *context, const tj_probe *cell) {
    (void)context;
    return exact_at(cell).rho;
}

static double exact_u(const void *context, const tj_probe *cell) {
    (void)context;
    return exact_at(cell).u;
}

static void measure(void *context, const tj_sim *sim, bool last) {
    measurement *result = context;
    if (!last) {
        return;
    }
    result->rho_error = tj_error_norms(sim, TJ_RHO, exact_density, NULL).relative_l1;
    result->u_error = tj_error_norms(sim, TJ_U_R, exact_u, NULL).relative_l1;
    if (result->profile) {
        tj_figure_track(result->profile, TJ_DRAW_POINTS, result->label, sim, 0, 0,
                        tj_field_radial_u, NULL);
    }
    if (result->profile && result->draw_exact) {
        tj_figure_track(result->profile, TJ_DRAW_EXACT, "exact", sim, 0, 0, exact_u, NULL);
    }
}

/* The path of a file with that text. NULL fails the case. */
static const char *file_with(tj_trial *trial, const char *name, const char *text) {
    const char *path = tj_trial_path(trial, name);
    if (path == NULL) {
        return NULL;
    }
    tj_error error = {0};
    FILE *out = tj_file_begin(path, &error);
    if (out != NULL) {
        fputs(text, out);
    }
    if (out == NULL || tj_file_finish(out, path, &error) != TJ_OK) {
        tj_trial_fail(trial, "%s", error.text);
        return NULL;
    }
    return path;
}

static void converge(tj_trial *trial, const char *const tables[2], const char *motion, int tracks,
                     tj_figure *profile, tj_figure *convergence) {
    /* From 64 to 128 cells the moving mesh's order is only 1.5. */
    const double cells[LEVELS] = {128, 256, 512};
    double errors[LEVELS];
    measurement result = {.label = motion, .draw_exact = motion[0] == 'm'};
    for (int level = 0; level < LEVELS; level++) {
        result.profile = level == 0 ? profile : NULL;
        if (!tj_trial_run(trial, "table", measure, &result,
                          "problem.file=%s boundary.inflow_file=%s boundary.outer=outflow "
                          "boundary.grow=false hydro.eos=ideal hydro.gamma=4/3 time.end=25 "
                          "mesh.n_theta=%d mesh.motion=%s mesh.n_r=%g",
                          tables[0], tables[1], tracks, motion, cells[level])) {
            return;
        }
        errors[level] = result.rho_error;
        tj_check *norm = tj_record_norm(trial, errors[level], "L1 of density, %s, %g cells", motion,
                                        cells[level]);
        if (motion[0] == 'm') {
            tj_check_margin(norm, 0.1); /* round-off decides which cells have just merged */
        }
    }
    tj_check_at_least(trial, tj_figure_convergence(convergence, motion, LEVELS, cells, errors), 1.8,
                      "order of density, %s", motion);
    tj_check_at_most(trial, result.u_error, 1e-3, "L1 of W v, %s, %g cells", motion,
                     cells[LEVELS - 1]);
}

static void run(tj_trial *trial, tj_tier tier) {
    const int tracks = tier == TJ_TIER_GATE ? 1 : 4;
    const char *const tables[] = {file_with(trial, "gas.csv", thin_gas),
                                  file_with(trial, "base.csv", wind_base)};
    if (tables[0] && tables[1]) {
        tj_figure *profile = tj_figure_plot(
            trial, (tj_axes){"profile", "Steady wind from an inflow table, on the coarsest mesh",
                             "r", .y_label = "W v"});
        tj_figure *convergence =
            tj_figure_plot(trial, (tj_axes){"convergence", "Steady wind", "starting cells a track",
                                            .y_label = "relative L1 of density"});
        converge(trial, tables, "fixed", tracks, profile, convergence);
        converge(trial, tables, "moving", tracks, profile, convergence);
    }
}

const tj_case tj_wind_case = {
    .name = "wind",
    .summary = "inflow from a table at the inner boundary, against the exact relativistic wind",
    .cost = {1.5, 40},
    .run = run,
};
