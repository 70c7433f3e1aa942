/* A smooth flow that crosses the tracks of a moving mesh. The faces follow v cos(theta), so
 * neighbouring tracks shear past each other, and cells split and merge at the boundaries. */
#include "reference/stream.h"
#include "verify/figure.h"
#include "verify/trial.h"

enum { LEVELS = 3 };

typedef struct {
    const char *name;
    int variable;
    /* Judged by its largest error too, as the axis has no volume for L1 to see. */
    bool largest;
} quantity;

enum { QUANTITIES = 3 };

typedef struct {
    const char *name, *title;
    ref_stream exact;
    quantity quantities[QUANTITIES];
} flow;

static const flow flows[] = {
    {"bump",
     "A density bump in a stream at 0.6 c",
     {0.6, 0.5, 4.0 / 3, .bump = 1, .bump_width = 0.7, .bump_x = 2, .bump_z = 0},
     {{"density", TJ_RHO, false},
      {"pressure", TJ_PRESSURE, false},
      {"W v^theta", TJ_U_THETA, true}}},
    {"rotation",
     "A stream that rotates about its axis",
     {0.6, 0.5, 4.0 / 3, .bump_width = 0.7, .bump_x = 0, .bump_z = 1.8, .rotation = 0.15},
     {{"density", TJ_RHO, false}, {"tracer", TJ_TRACER, false}, {"W v^phi", TJ_U_PHI, true}}},
};

typedef struct {
    tj_trial *trial;
    const flow *subject;
    bool finest;
    double time;
    int variable;
    tj_norms errors[QUANTITIES];
} watch;

static double exact(const void *context, const tj_probe *cell) {
    const watch *seen = context;
    const ref_stream_state gas =
        ref_stream_at(&seen->subject->exact, seen->time, cell->r, cell->theta);
    const double values[TJ_VARIABLES] = {
        [TJ_RHO] = gas.rho,     [TJ_U_R] = gas.u_r,           [TJ_U_THETA] = gas.u_theta,
        [TJ_U_PHI] = gas.u_phi, [TJ_PRESSURE] = gas.pressure, [TJ_TRACER] = gas.tracer};
    return values[seen->variable];
}

/* The track beyond the axis must be the exact flow continued through it. The wrong parity gives 2
 * here, yet flattens only one track's slopes, which no order of convergence shows at these sizes.
 */
static double mirror_error(const watch *seen, const tj_sim *sim) {
    const tj_track *track = &sim->mesh.tracks[0];
    tj_rows ghost;
    for (int v = 0; v < TJ_VARIABLES; v++) {
        double *row =
            tj_trial_alloc(seen->trial, (size_t)track->count + 2 * (size_t)TJ_GHOSTS, sizeof *row);
        if (row == NULL) {
            return NAN;
        }
        ghost.q[v] = row + TJ_GHOSTS;
    }
    tj_boundary_fill_track(&sim->boundary, sim->mesh.tiling.rings[-1].tracks[0], &track->now,
                           track->count, seen->time, ghost.q);
    const int middle = track->count / 2;
    const tj_probe cell = tj_probe_at(sim, 0, middle);
    const ref_stream_state gas =
        ref_stream_at(&seen->subject->exact, seen->time, cell.r, -cell.theta);
    return tj_worst(tj_relative_error(ghost.q[TJ_U_R][middle], gas.u_r),
                    tj_worst(tj_relative_error(ghost.q[TJ_U_THETA][middle], gas.u_theta),
                             tj_relative_error(ghost.q[TJ_U_PHI][middle], gas.u_phi)));
}

static void observe(void *context, const tj_sim *sim, bool last) {
    watch *seen = context;
    if (!last) {
        return;
    }
    const flow *subject = seen->subject;
    seen->time = sim->clock.time;
    for (int q = 0; q < QUANTITIES; q++) {
        seen->variable = subject->quantities[q].variable;
        seen->errors[q] = tj_error_norms(sim, seen->variable, exact, seen);
    }
    if (seen->finest && subject->exact.rotation != 0) {
        tj_check_at_most(seen->trial, mirror_error(seen, sim), 0.5,
                         "%s: velocity beyond the axis, relative error", subject->name);
    }
    if (seen->finest) {
        tj_record_value(seen->trial, tj_misalignment(sim), "%s: misalignment", subject->name);
        tj_record_value(seen->trial, (double)tj_regrids(sim), "%s: splits and merges",
                        subject->name);
        const tj_map_axes axes = {.name = tj_trial_text(seen->trial, "%s_map", subject->name),
                                  .title = subject->title,
                                  .label = "tracer"};
        tj_figure_map(seen->trial, axes, sim, tj_field_tracer, NULL);
    }
}

static void converge(tj_trial *trial, const flow *subject, int coarsest) {
    const ref_stream *stream = &subject->exact;
    double tracks[LEVELS];
    double l1[QUANTITIES][LEVELS];
    double largest[QUANTITIES][LEVELS];
    for (int level = 0; level < LEVELS; level++) {
        watch seen = {.trial = trial, .subject = subject, .finest = level == LEVELS - 1};
        tracks[level] = coarsest << level;
        if (!tj_trial_run(
                trial, "stream", observe, &seen,
                "mesh.n_theta=%d hydro.gamma=%.17g problem.speed=%g problem.temperature=%g "
                "problem.bump=%g problem.bump_width=%g problem.bump_x=%g "
                "problem.bump_z=%g problem.rotation=%g",
                coarsest << level, stream->gamma, stream->speed, stream->temperature, stream->bump,
                stream->bump_width, stream->bump_x, stream->bump_z, stream->rotation)) {
            return;
        }
        for (int q = 0; q < QUANTITIES; q++) {
            l1[q][level] = seen.errors[q].l1;
            largest[q][level] = seen.errors[q].max;
        }
    }
    tj_figure *figure = tj_figure_plot(trial, (tj_axes){.name = subject->name,
                                                        .title = subject->title,
                                                        .x_label = "tracks",
                                                        .y_label = "L1"});
    const int finest = coarsest << (LEVELS - 1);
    for (int q = 0; q < QUANTITIES; q++) {
        const char *name = subject->quantities[q].name;
        tj_record_norm(trial, l1[q][LEVELS - 1], "%s: L1 of %s, %d tracks", subject->name, name,
                       finest);
        tj_check_at_least(trial, tj_figure_convergence(figure, name, LEVELS, tracks, l1[q]), 1.8,
                          "%s: L1 order of %s, %d to %d tracks", subject->name, name, coarsest,
                          finest);
        if (subject->quantities[q].largest) {
            tj_check_at_least(trial, tj_fit_order(LEVELS, tracks, largest[q]), 1.3,
                              "%s: order of the largest error of %s", subject->name, name);
        }
    }
}

static void run(tj_trial *trial, tj_tier tier) {
    for (size_t i = 0; i < sizeof flows / sizeof flows[0]; i++) {
        converge(trial, &flows[i], tier == TJ_TIER_GATE ? 16 : 40);
    }
}

const tj_case tj_stream_case = {
    .name = "stream",
    .summary = "a smooth flow along the axis that crosses moving tracks, against the exact flow",
    .cost = {2, 8},
    .run = run,
};
