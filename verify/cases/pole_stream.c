/* A stream that runs straight across the pole, with a ring of denser gas that passes over it. In
 * spherical components such a flow is far from linear there. */
#include <math.h>

#include "base/units.h"
#include "reference/stream.h"
#include "reference/turning.h"
#include "verify/figure.h"

enum { MOST_LEVELS = 3, QUANTITIES = 4 };

static const ref_stream stream = {
    0.6, 0.5, 4.0 / 3, .bump = 1, .bump_width = 1, .bump_x = 2, .bump_z = -0.15};
static const double tilt = TJ_PI / 2;

static const struct {
    const char *name;
    int variable;
} quantities[QUANTITIES] = {{"density", TJ_RHO},
                            {"pressure", TJ_PRESSURE},
                            {"W v^theta", TJ_U_THETA},
                            {"W v^phi", TJ_U_PHI}};

typedef struct {
    double time;
    int variable;
    tj_norms errors[QUANTITIES];
    double askew; /* how far from half a turn away the gas beyond the pole is taken */
} watch;

static double exact(const void *context, const tj_probe *cell) {
    const watch *seen = context;
    const double own = ref_angle_between(cell->theta, cell->phi, tilt, 0);
    const ref_stream_state gas = ref_stream_at(&stream, seen->time, cell->r, own);
    double along[3];
    ref_axis_components(tilt, cell->theta, cell->phi, along);
    return seen->variable == TJ_RHO ? gas.rho
           : seen->variable == TJ_PRESSURE
               ? gas.pressure
               : hypot(gas.u_r, gas.u_theta) * along[seen->variable - TJ_U_R];
}

static void observe(void *context, const tj_sim *sim, bool last) {
    watch *seen = context;
    seen->time = sim->clock.time;
    const tj_tiling *tiling = &sim->mesh.tiling;
    const int polar = tiling->rings[0].tracks[0];
    const int beyond = tj_tiling_source(tiling, tj_tiling_neighbours(tiling, polar).at[0].track);
    seen->askew =
        fabs(sim->mesh.tracks[beyond].wedge.phi - sim->mesh.tracks[polar].wedge.phi - TJ_PI);
    for (int q = 0; last && q < QUANTITIES; q++) {
        seen->variable = quantities[q].variable;
        seen->errors[q] = tj_error_norms(sim, seen->variable, exact, seen);
    }
}

/* Cells are kept from growing narrow where they leave, which would take ten times the steps. */
static bool run_stream(tj_trial *trial, watch *seen, int rings, int around, const char *overrides) {
    return tj_trial_run(trial, "stream", observe, seen,
                        "mesh.n_theta=%d mesh.n_phi=%d start.tilt=pi/2 hydro.gamma=4/3 "
                        "problem.bump_width=%g problem.bump_z=%g refine.crossing_min=0.3 "
                        "refine.start_zoom=1 %s",
                        rings, around, stream.bump_width, stream.bump_z, overrides);
}

/* So near to the pole that the sphere is flat, a uniform stream is an exact solution of the scheme.
 * What is left is of the order of the patch's size. */
static void check_patch(tj_trial *trial, int around) {
    watch seen;
    if (run_stream(trial, &seen, 5, around,
                   "mesh.theta_max=1e-5 boundary.theta=dirichlet mesh.r_min=1 mesh.r_max=1.00001 "
                   "problem.bump=0 time.max_steps=20")) {
        tj_check_at_most(
            trial, tj_worst(seen.errors[1].max, tj_worst(seen.errors[2].max, seen.errors[3].max)),
            1e-5, "largest error on a tiny patch at the pole, %d tracks around", around);
        tj_check_at_most(trial, seen.askew, 1e-12,
                         "error in phi of the track beyond the pole, %d tracks around", around);
    }
}

static void run(tj_trial *trial, tj_tier tier) {
    static const int sizes[TJ_TIERS][MOST_LEVELS] = {{8, 16}, {12, 24, 48}};
    const int levels = tier == TJ_TIER_GATE ? 2 : 3;
    check_patch(trial, 32);
    check_patch(trial, 26);
    double rings[MOST_LEVELS];
    double l1[QUANTITIES][MOST_LEVELS];
    for (int level = 0; level < levels; level++) {
        watch seen;
        rings[level] = sizes[tier][level];
        if (!run_stream(trial, &seen, sizes[tier][level], 4 * sizes[tier][level],
                        "mesh.theta_max=pi/2 time.end=0.5")) {
            return;
        }
        for (int q = 0; q < QUANTITIES; q++) {
            l1[q][level] = seen.errors[q].l1;
        }
    }
    tj_figure *figure = tj_figure_plot(
        trial, (tj_axes){"order", "A bump in a stream across the pole", "rings", .y_label = "L1"});
    for (int q = 0; q < QUANTITIES; q++) {
        const char *name = quantities[q].name;
        tj_record_norm(trial, l1[q][levels - 1], "L1 of %s, %.0f rings", name, rings[levels - 1]);
        tj_check_at_least(trial, tj_figure_convergence(figure, name, levels, rings, l1[q]), 1.8,
                          "L1 order of %s", name);
    }
}

const tj_case tj_pole_stream_case = {
    .name = "pole_stream",
    .summary = "a smooth bump in a stream across the pole, in 3D, against the exact flow",
    .cost = {0.6, 20},
    .run = run,
};
