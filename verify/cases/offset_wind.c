/* A hot, steady wind whose source lies on the axis, inside the inner boundary but off the centre.
 * It crosses the moving tracks at up to 30 degrees while it turns its heat into speed, as a jet
 * does, and must keep its terminal Lorentz factor. */
#include <math.h>

#include "reference/wind.h"
#include "verify/figure.h"
#include "verify/trial.h"

enum { LEVELS = 3 };
enum { DENSITY, PRESSURE, TERMINAL, QUANTITIES };

static const char *const names[QUANTITIES] = {"density", "pressure", "h W"};

/* h W is 115. On the mesh, from r = 1 to 4, W goes from 3 to 23. */
static const ref_wind wind = {.gamma = 4.0 / 3, .r_base = 0.25, .base = {1, 20, 1}};
static const double height = 0.5;

static tj_prim exact_gas(const void *context, double time, tj_point at) {
    (void)context;
    (void)time;
    const ref_offset_wind_state gas = ref_offset_wind_at(&wind, height, at.r, at.theta);
    return (tj_prim){.rho = gas.rho, .u = {gas.u_r, gas.u_theta}, .pressure = gas.pressure};
}

static double terminal_error(const void *context, const tj_probe *cell) {
    (void)context;
    const tj_prim *gas = &cell->prim;
    const double u = hypot(gas->u[TJ_R], gas->u[TJ_THETA]);
    return ref_wind_terminal(wind.gamma, (ref_wind_state){gas->rho, gas->pressure, u}) /
               ref_wind_terminal(wind.gamma, wind.base) -
           1;
}

static double terminal_per_mille(const void *context, const tj_probe *cell) {
    return 1000 * terminal_error(context, cell);
}

typedef struct {
    tj_trial *trial;
    bool finest;
    double errors[QUANTITIES];
} watch;

/* The gas thins a thousandfold, so each cell's error is relative, and cells count by their area in
 * ln r and theta. */
static void measure(const tj_sim *sim, double errors[QUANTITIES]) {
    double whole = 0;
    for (int j = 0; j < sim->mesh.n_tracks; j++) {
        for (int i = 0; i < sim->mesh.tracks[j].count; i++) {
            const tj_probe cell = tj_probe_at(sim, j, i);
            const tj_prim exact = exact_gas(NULL, 0, (tj_point){cell.r, cell.theta, 0});
            const double area =
                log(cell.r_outer / cell.r_inner) * (cell.theta_upper - cell.theta_lower);
            errors[DENSITY] += area * tj_relative_error(cell.prim.rho, exact.rho);
            errors[PRESSURE] += area * tj_relative_error(cell.prim.pressure, exact.pressure);
            errors[TERMINAL] += area * fabs(terminal_error(NULL, &cell));
            whole += area;
        }
    }
    for (int q = 0; q < QUANTITIES; q++) {
        errors[q] /= whole;
    }
}

static void observe(void *context, const tj_sim *sim, bool last) {
    watch *seen = context;
    if (!last) {
        return;
    }
    measure(sim, seen->errors);
    if (seen->finest) {
        tj_record_value(seen->trial, tj_misalignment(sim), "misalignment");
        const tj_map_axes axes = {.name = "terminal",
                                  .title = "A wind from z = 0.5, on the finest mesh",
                                  .label = "error of h W, in thousandths"};
        tj_figure_map(seen->trial, axes, sim, terminal_per_mille, NULL);
    }
}

/* By the end, all the gas on the mesh has come through the inner boundary. The errors are large
 * until a track is narrower than 1 / W. */
static void run(tj_trial *trial, tj_tier tier) {
    const int coarsest = tier == TJ_TIER_GATE ? 24 : 40;
    double tracks[LEVELS];
    double errors[QUANTITIES][LEVELS];
    trial->gas = exact_gas;
    for (int level = 0; level < LEVELS; level++) {
        watch seen = {trial, .finest = level == LEVELS - 1};
        tracks[level] = coarsest << level;
        if (!tj_trial_run(trial, "stream", observe, &seen,
                          "mesh.n_theta=%g mesh.follow=outflow hydro.gamma=4/3 time.end=4",
                          tracks[level])) {
            return;
        }
        for (int q = 0; q < QUANTITIES; q++) {
            errors[q][level] = seen.errors[q];
        }
    }
    tj_figure *figure =
        tj_figure_plot(trial, (tj_axes){"convergence", "A wind from off the centre", "tracks",
                                        .y_label = "mean relative error"});
    for (int q = 0; q < QUANTITIES; q++) {
        tj_check_margin(tj_record_norm(trial, errors[q][LEVELS - 1], "mean error of %s, %g tracks",
                                       names[q], tracks[LEVELS - 1]),
                        0.1); /* round-off decides which cells have just merged */
        tj_check_at_least(trial, tj_figure_convergence(figure, names[q], LEVELS, tracks, errors[q]),
                          1.8, "order of %s, %g to %g tracks", names[q], tracks[0],
                          tracks[LEVELS - 1]);
    }
}

const tj_case tj_offset_wind_case = {
    .name = "offset_wind",
    .summary = "a hot wind from off the centre, across moving tracks, against the exact wind",
    .cost = {1.3, 6},
    .run = run,
};
