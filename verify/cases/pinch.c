/* A column along the axis, whose pressure is held by the hoop stress of its field. Nothing should
 * change. Its surfaces cut across the tracks, so every geometric term of the field takes part, and
 * the field changes sign through the axis. */
#include "reference/pinch.h"
#include "verify/magnetic.h"
#include "verify/smooth.h"
#include "verify/trial.h"

typedef struct {
    const char *name, *title, *overrides;
    tj_eos_kind eos;
    double spin, stream;
} subject;

/* The last is left to the full tier. */
static const subject subjects[] = {
    {"rest", "at rest, through the origin",
     "mesh.motion=fixed mesh.r_min=0 mesh.r_max=3 mesh.spacing=uniform mesh.theta_max=pi/2",
     .eos = TJ_EOS_IDEAL},
    {"fixed", "streaming and rotating, fixed mesh", "mesh.motion=fixed", TJ_EOS_TM, 1, 1},
    {"moving", "streaming and rotating, moving mesh", "", TJ_EOS_RC, 1, 1},
    {"rk2", "the same with RK2", "time.integrator=rk2", TJ_EOS_RC, 1, 1},
};

enum { DRAWN = 2 };

typedef struct {
    tj_trial *trial;
    const subject *run;
    ref_pinch column;
    tj_smooth_study study;
    int level;
    double on_axis[TJ_SMOOTH_LEVELS];
} watch;

static tj_prim exact_gas(const void *context, double time, tj_point at) {
    (void)time;
    const ref_pinch_state gas = ref_pinch_at(context, at.r, at.theta);
    return (tj_prim){.rho = gas.rho,
                     .u = {gas.u_r, gas.u_theta, gas.u_phi},
                     .pressure = gas.pressure,
                     .b = gas.b};
}

/* The axis has no volume for L1 to see. */
static double field_beside_axis(const void *column, const tj_probe *cell) {
    return cell->track == 0 ? ref_pinch_at(column, cell->r, cell->theta).b : (double)NAN;
}

/* The ghost cells must hold the exact field, continued through the axis and the origin. The wrong
 * sign gives 2 here, yet flattens only the slopes of a field that is nearly 0, and the errors from
 * that are still of second order. */
static double mirror_error(const watch *seen, const tj_sim *sim) {
    const tj_track *track = &sim->mesh.tracks[0];
    double *ghost[TJ_B + 1];
    for (int v = 0; v <= TJ_B; v++) {
        double *row =
            tj_trial_alloc(seen->trial, (size_t)track->count + 2 * (size_t)TJ_GHOSTS, sizeof *row);
        if (row == NULL) {
            return NAN;
        }
        ghost[v] = row + TJ_GHOSTS;
    }
    tj_boundary_fill_track(&sim->boundary, sim->mesh.tiling.rings[-1].tracks[0], &track->now,
                           track->count, sim->clock.time, ghost);
    const int last = sim->mesh.n_tracks - 1;
    const tj_probe polar = tj_probe_at(sim, 0, track->count / 2);
    const tj_probe central = tj_probe_at(sim, last, 0);
    return tj_worst(tj_relative_error(ghost[TJ_B][polar.index],
                                      ref_pinch_at(&seen->column, polar.r, -polar.theta).b),
                    tj_relative_error(sim->mesh.tracks[last].now.prim[TJ_B][-1],
                                      ref_pinch_at(&seen->column, -central.r, central.theta).b));
}

static void observe(void *context, const tj_sim *sim, bool last) {
    watch *seen = context;
    if (!last) {
        return;
    }
    tj_smooth_measure(&seen->study, seen->level, sim);
    seen->on_axis[seen->level] = tj_error_norms(sim, TJ_B, field_beside_axis, &seen->column).l1;
    if (seen->level == TJ_SMOOTH_LEVELS - 1 && sim->config.mesh.r_min == 0) {
        tj_check_at_most(seen->trial, mirror_error(seen, sim), 0.5,
                         "field beyond the axis and the origin, relative error");
    }
    if (seen->level == TJ_SMOOTH_LEVELS - 1 && seen->run == &subjects[DRAWN]) {
        tj_record_value(seen->trial, tj_misalignment(sim), "%s: misalignment", seen->run->title);
        tj_record_value(seen->trial, (double)tj_regrids(sim), "%s: splits and merges",
                        seen->run->title);
        tj_figure_map(seen->trial,
                      (tj_map_axes){.name = "field", .title = "The field at the end", .label = "b"},
                      sim, tj_smooth_field, NULL);
    }
}

static void converge(tj_trial *trial, const subject *run, int coarsest) {
    watch seen = {trial, run,
                  .column = {tj_matter_of(run->eos), .radius = 1.5, .field = 2, .pressure = 0.2,
                             .spin = run->spin, .excess = 1, .stream = run->stream}};
    seen.study = (tj_smooth_study){
        run->name,       run->title,
        exact_gas,       &seen.column,
        .order = 1.8,    .rows = {TJ_RHO, TJ_PRESSURE, TJ_B, run->spin > 0 ? TJ_U_PHI : TJ_NO_ROW},
        .unit = "tracks"};
    trial->gas = exact_gas;
    trial->gas_context = &seen.column;
    double tracks[TJ_SMOOTH_LEVELS];
    for (seen.level = 0; seen.level < TJ_SMOOTH_LEVELS; seen.level++) {
        tracks[seen.level] = seen.study.cells[seen.level] = coarsest << seen.level;
        if (!tj_trial_run(trial, "stream", observe, &seen, "mesh.n_theta=%g time.end=3 %s %s",
                          tracks[seen.level], tj_magnetic_gas_keys(trial, run->eos),
                          run->overrides)) {
            return;
        }
    }
    tj_smooth_judge(trial, &seen.study);
    tj_check_at_least(trial, tj_fit_order(TJ_SMOOTH_LEVELS, tracks, seen.on_axis), 1.8,
                      "%s: order of the field beside the axis", run->title);
}

static void observe_thin(void *context, const tj_sim *sim, bool last) {
    const watch *seen = context;
    if (last) {
        tj_check_at_most(seen->trial,
                         tj_error_norms(sim, TJ_B, field_beside_axis, &seen->column).l1, 0.01,
                         "core thinner than a track: error of the field beside the axis");
        tj_check_at_most(seen->trial, (double)tj_sim_totals(sim).ledger.events[TJ_EVENT_FLOOR], 0,
                         "core thinner than a track: floors");
    }
}

/* As in a jet. All that the mesh holds is the field around a line current, which has no force. */
static void check_thin_core(tj_trial *trial) {
    watch seen = {
        trial, .column = {tj_matter_of(TJ_EOS_RC), .radius = 1e-4, .field = 5e3, .pressure = 0.2}};
    trial->gas = exact_gas;
    trial->gas_context = &seen.column;
    tj_trial_run(trial, "stream", observe_thin, &seen, "mesh.n_theta=16 time.end=3 %s",
                 tj_magnetic_gas_keys(trial, TJ_EOS_RC));
}

static void run_case(tj_trial *trial, tj_tier tier) {
    check_thin_core(trial);
    for (size_t k = 0; k < sizeof subjects / sizeof *subjects - (tier == TJ_TIER_GATE); k++) {
        converge(trial, &subjects[k], tier == TJ_TIER_GATE ? 16 : 20);
    }
}

const tj_case tj_pinch_case = {
    .name = "pinch",
    .summary = "a column in balance with its hoop stress, at rest or streaming and rotating",
    .cost = {3, 12},
    .run = run_case,
    .part = &tj_magnetic_part,
};
