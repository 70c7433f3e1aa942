/* A column of hot, fast gas along the axis, in gas at rest that is 1e4 times denser and at the same
 * pressure. Nothing should change. But its wall cuts across the tracks, as a collimated jet's does,
 * and a cell that takes in any of the heavy gas loses its terminal Lorentz factor. */
#include <math.h>

#include "input/grid.h"
#include "verify/figure.h"
#include "verify/trial.h"

enum { LEVELS = 3 };

static const double radius = 0.3, pressure = 5, lorentz = 5, heavy = 1e4;
/* The flux is measured on this sphere, and summed over the steps from this time to the end. */
static const double gauge = 7, settled = 20;

static tj_prim exact_gas(const void *context, double time, tj_point at) {
    (void)context;
    (void)time;
    const double u = sqrt(lorentz * lorentz - 1);
    return at.r * sin(at.theta) < radius ? (tj_prim){.rho = 1,
                                                     .u = {u * cos(at.theta), -u * sin(at.theta)},
                                                     .pressure = pressure,
                                                     .tracer = 1}
                                         : (tj_prim){.rho = heavy, .pressure = pressure};
}

static double terminal_lorentz(const tj_prim *gas) {
    return (1 + 4 * gas->pressure / gas->rho) *
           sqrt(1 + tj_square(gas->u[TJ_R]) + tj_square(gas->u[TJ_THETA]));
}

static double draw_terminal(const void *context, const tj_probe *cell) {
    (void)context;
    return terminal_lorentz(&cell->prim);
}

typedef struct {
    tj_trial *trial;
    bool finest;
    double clean, all; /* energy without rest mass; the clean gas has kept half of its h W */
} watch;

static void observe(void *context, const tj_sim *sim, bool last) {
    watch *seen = context;
    const tj_prim core = exact_gas(NULL, 0, (tj_point){1, 0, 0});
    for (int j = 0; sim->clock.time > settled && j < sim->mesh.n_tracks; j++) {
        const tj_track *track = &sim->mesh.tracks[j];
        const tj_prim gas = tj_state_prim(
            &track->now, (int)tj_find_interval(track->now.face, (size_t)track->count, gauge));
        const double terminal = terminal_lorentz(&gas);
        const double energy =
            gas.rho * gas.u[TJ_R] * (terminal - 1) * track->wedge.solid_angle * sim->clock.dt;
        seen->all += energy;
        seen->clean += terminal > 0.5 * terminal_lorentz(&core) ? energy : 0;
    }
    if (last && seen->finest) {
        const tj_map_axes axes = {
            .name = "terminal", .title = "The column, on the finest mesh", .label = "h W"};
        tj_figure_map(seen->trial, axes, sim, draw_terminal, NULL);
    }
}

/* The wall is a contact, whose error falls at the order 2/3 at worst. The tracks alone decide it,
 * so the cells may be long. */
static void run(tj_trial *trial, tj_tier tier) {
    (void)tier;
    double tracks[LEVELS];
    double spoilt[LEVELS];
    trial->gas = exact_gas;
    for (int level = 0; level < LEVELS; level++) {
        watch seen = {trial, .finest = level == LEVELS - 1};
        tracks[level] = 18 << level;
        if (!tj_trial_run(
                trial, "stream", observe, &seen,
                "mesh.n_theta=%g mesh.n_r=%g mesh.r_max=10 mesh.theta_max=pi/2 "
                "mesh.axis_focus=10 mesh.focus_law=sinh mesh.follow=outflow mesh.samples=8 "
                "boundary.outer=outflow hydro.gamma=4/3 time.end=30",
                tracks[level], tracks[level] / 2)) {
            return;
        }
        spoilt[level] = 1 - seen.clean / seen.all;
        tj_check_margin(tj_record_norm(trial, spoilt[level],
                                       "share of the flux that is not clean, %g tracks",
                                       tracks[level]),
                        0.1); /* round-off decides which cells have just merged */
    }
    tj_check_margin(tj_check_at_least(trial, 1 - spoilt[LEVELS - 1], 0.8,
                                      "share that stays clean, %g tracks", tracks[LEVELS - 1]),
                    0.03);
    tj_figure *figure = tj_figure_plot(trial, (tj_axes){"convergence", "A steady column", "tracks",
                                                        .y_label = "share of the energy flux"});
    tj_check_margin(
        tj_check_at_least(trial, tj_figure_convergence(figure, "not clean", LEVELS, tracks, spoilt),
                          2.0 / 3, "order of the rest, %g to %g tracks", tracks[0],
                          tracks[LEVELS - 1]),
        0.1);
}

const tj_case tj_column_case = {
    .name = "column",
    .summary = "a steady jet whose wall cuts across the tracks, which must stay clean",
    .cost = {3},
    .run = run,
};
